using RobotPlanner.Ros.Generator;

namespace RobotPlanner.Ros.Tests;

public class GeneratorTests
{
    [Fact]
    public void Constants_and_defaults_are_those_of_the_definition()
    {
        Assert.Equal(
            (3, -9_000_000_000, "a # b", 0.5f),
            (EverythingMsg.SMALL, EverythingMsg.NEGATIVE, EverythingMsg.GREETING, EverythingMsg.HALF));
        var message = Cdr.Deserialize<EverythingMsg>(Cdr.Serialize(new EverythingMsg()));
        Assert.Equal((true, -4, 1000.0, "it's \"so\""), (message.Flag, message.Tiny, message.Real, message.Text));
        Assert.Equal([1, 2, 3], message.Triple);
        Assert.Equal(["a,b", "c"], message.Words);
        Assert.Equal(["", ""], message.Pair);
        Assert.Empty(message.None);
        Assert.Equal([1.0, 1.0], message.Turns.Select(turn => turn.W));
        Assert.Equal(double.NaN, message.Unset);
    }

    [Fact]
    public void Types_are_named_after_their_package_and_internal_by_default()
    {
        Assert.Equal("test_msgs/msg/Everything", EverythingMsg.RosTypeName);
        Assert.Equal("test_msgs/srv/Echo_Response", EchoResponseMsg.RosTypeName);
        Assert.False(typeof(EverythingMsg).IsPublic);
        Assert.False(typeof(ParameterMsg).IsPublic);
    }

    [Fact]
    public void Windows_line_ends_and_tabs_make_no_difference() => Assert.Equal(
        [["a"], ["b"]],
        DefinitionParser.Parse("int32\ta\t# c\r\n\r\n--- \r\nstring b\r\n").Select(part => part.Select(m => m.Name)));

    [Theory]
    [InlineData("int32", "expected 'TYPE name'")]
    [InlineData("float x", "'float' is not a supported type")]
    [InlineData("wstring x", "'wstring' is not a supported type")]
    [InlineData("int32 x 1.5", "'1.5' is not a value")]
    [InlineData("bool x 2", "'2' is not a value")]
    [InlineData("int32[2] x [1]", "1 values do not fit")]
    [InlineData("int32[] X=[1]", "cannot be a constant")]
    public void A_bad_line_is_named(string line, string expected)
    {
        var error = Assert.Throws<DefinitionException>(() => DefinitionParser.Parse("# A comment.\n" + line));
        Assert.Equal(1, error.Line);
        Assert.Contains(expected, error.Message);
    }
}
