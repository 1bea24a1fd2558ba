using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Tests.Yaml;

public class YamlTextTests
{
    [Fact]
    public void Whatever_some_yaml_takes_as_other_than_text_is_quoted() => Assert.All(
        [
            .. "y N yes No ON off True null ~ 007 1.10 1e3 e5 0x1F 0o7 0b1 1_000 _1 12:30".Split(' '),
            .. ".5 .inf -.INF .NaN 2026-01-01 << = +1 a:b a,b *a &a !a @a".Split(' '),
            "", " a", "a ", "a #b",
        ],
        text => Assert.Equal($"\"{text}\"", YamlText.Scalar(text)));

    [Fact]
    public void Words_stay_bare() => Assert.All(
        ["dock", "Küche", "w_12", "L1/lift-2", "north gate", "e"], text => Assert.Equal(text, YamlText.Scalar(text)));

    [Theory]
    [InlineData(1e-7, "1.0e-07")]
    [InlineData(1.5e20, "1.5e+20")]
    [InlineData(-0.0, "0")]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    public void Numbers_are_numbers_in_yaml_1_1_too(double value, string text) =>
        Assert.Equal(text, YamlText.Number(value));
}
