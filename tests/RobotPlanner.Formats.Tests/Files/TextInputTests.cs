using System.Text;

namespace RobotPlanner.Formats.Tests.Files;

public class TextInputTests
{
    private readonly FaultList faults = new("f");

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16le")]
    [InlineData("utf-16be")]
    [InlineData("utf-32le")]
    [InlineData("utf-32be")]
    public void Unicode_is_read_with_or_without_its_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = string.Concat(Enumerable.Repeat("Küche €😀\r\n", 9000));
        Assert.Equal(text, TextInput.Decode(encoding.GetBytes(text), faults));
        Assert.Equal(text, TextInput.Decode([.. encoding.Preamble, .. encoding.GetBytes(text)], faults));
        Assert.Empty(faults.ToResult("").Faults);
    }

    [Fact]
    public void Windows_1252_is_read_with_a_warning_however_late_it_shows()
    {
        var lines = new string('\n', 100_000);
        Assert.Equal(lines + "Kü€", TextInput.Decode([.. Encoding.ASCII.GetBytes(lines + "K"), 0xFC, 0x80], faults));
        Assert.StartsWith(
            "f:100001:2: warning: the file is not UTF-8", Assert.Single(faults.ToResult("").Faults).ToString());
    }

    [Theory]
    [InlineData("C3BC0A61FC", "f:2:2: the file is UTF-8, but this character is not")]
    [InlineData("EFBBBF61FC", "f:1:2: the file is UTF-8, but")]
    [InlineData("FFFE610062", "f:1:2: the file is UTF-16, but")]
    [InlineData("61620A0000", "f:2:1: expected text, found a zero byte")]
    public void What_is_no_text_in_one_encoding_is_refused(string bytes, string expected)
    {
        var result = faults.ToResult(TextInput.Decode(Convert.FromHexString(bytes), faults));
        Assert.StartsWith(expected, Assert.Single(result.Errors).ToString());
    }
}
