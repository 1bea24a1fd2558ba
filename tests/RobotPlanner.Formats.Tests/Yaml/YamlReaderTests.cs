using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Tests.Yaml;

public class YamlReaderTests
{
    [Theory]
    [InlineData("a: &x {p: 1, q: 1}\nb: {q: 2, <<: *x}", """{"a":{"p":1,"q":1},"b":{"q":2,"p":1}}""")]
    [InlineData("<<: [{p: 1}, {p: 2, q: 2}]", """{"p":1,"q":2}""")]
    [InlineData("'<<': {p: 1}", """{"<<":{"p":1}}""")]
    [InlineData("{a: &x 1, b: &y '2', c: *x}", """{"a":1,"b":"2","c":1}""")]
    [InlineData("[&x 1, *x, &x 2, *x]", "[1,1,2,2]")]
    [InlineData("[1.10, 1E+3, 007, no, ~, '1', !!str 2, True]", """[1.10,1E+3,"007","no",null,"1","2",true]""")]
    [InlineData("%YAML 1.1\n---\na: >\n  x\n  y\n...\n---\n", """{"a":"x y\n"}""")]
    public void It_reads_as_yaml_says(string yaml, string json)
    {
        var faults = new FaultList("");
        Assert.Equal(json, YamlJson.ToElement(YamlReader.Parse(yaml, faults)!).GetRawText());
        Assert.False(faults.HasErrors);
    }

    [Theory]
    [InlineData("a: *x", "1:4: alias '*x' has no anchor")]
    [InlineData("a: &x [*x]", "1:8: alias '*x' stands inside its own anchor")]
    [InlineData("<<: 1", "1:5: expected a mapping to merge")]
    [InlineData("[1]: 2", "1:1: expected text as a key, found a list")]
    [InlineData("a: 1\n---\nb: 2", "3:1: expected one YAML document")]
    [InlineData("a:\n\tb: 2", "2:1: expected spaces to indent with, found a tab")]
    [InlineData("a:\n  c: 1\n\tb: 2", "3:1: expected spaces to indent with, found a tab")]
    [InlineData("a: {b: 1\nc: 2\n", "the end of the '{' at line 1, column 4")]
    [InlineData("a:\n  - {b: 1\n  - {b: 2}\n", "the end of the '{' at line 2, column 5")]
    [InlineData("a:\n  - {b: [1, 2}\n", "the end of the '[' at line 2, column 9")]
    [InlineData("a:\n  - b: 1\n\tc: 2", "3:1: expected spaces to indent with, found a tab")]
    [InlineData("a:\n  : 1\n", "look for a ':' with no key")]
    [InlineData("a: 1\nb:\u00A02\nc: 3", "2:3: expected a plain space after the colon")]
    [InlineData("a: 'b\nc: 2\n", "check the quotation marks")]
    [InlineData("a:\n    b: [1]\n  c: 2\n", "3:3: not valid YAML")]
    [InlineData("a: {}\n<<<<<<< HEAD\nb: 1\n", "2:1: found the marker of an unresolved merge conflict")]
    public void A_fault_names_its_place_and_cause(string yaml, string expected) =>
        Assert.Contains(expected, Error(yaml));

    [Fact]
    public void A_repeated_key_is_found_in_a_large_mapping() => Assert.Contains(
        "101:1: duplicate key 'k3', first at line 4",
        Error(string.Concat(Enumerable.Range(0, 100).Append(3).Select(i => $"k{i}: 0\n"))));

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    public void Deep_nesting_is_refused(string level) =>
        Assert.Contains("deeper than the limit of 64", Error(string.Concat(Enumerable.Repeat(level, 100_000))));

    [Fact]
    public void Nesting_is_allowed_up_to_the_limit() => Assert.Equal(
        128, YamlJson.ToElement(YamlReader.Parse(new string('[', 64) + new string(']', 64), new FaultList(""))!)
            .GetRawText().Length);

    [Fact]
    public void Nesting_through_aliases_counts() => Assert.Contains(
        "deeper than the limit", Error(
            "- &a0 []\n" + string.Concat(Enumerable.Range(0, 100).Select(i => $"- &a{i + 1} [*a{i}]\n"))));

    [Fact]
    public void An_alias_bomb_is_refused_in_little_memory()
    {
        var bomb =
            "- &a0 x\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"- &a{i + 1} [*a{i}, *a{i}, *a{i}]\n"));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("aliases expand past the limit", Error(bomb));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Long_text_counts_towards_alias_expansion() => Assert.Contains(
        "aliases expand", Error(
            $"- &a {new string('x', 1 << 20)}\n{string.Concat(Enumerable.Repeat("- *a\n", 1000))}"));

    [Fact]
    public void An_alias_on_every_line_of_a_large_file_is_real_use()
    {
        var text =
            "- &e {lower: [1, 2, 3, 4], upper: [1, 2, 3, 4]}\n" + string.Concat(Enumerable.Repeat("- *e\n", 200_000));
        Assert.Equal(200_001, YamlReader.Parse(text, new FaultList(""))!.Items.Length);
    }

    [Fact]
    public void An_endless_value_is_refused() =>
        Assert.Contains("longer than the limit of 16 MiB", Error("a: " + new string('x', Limits.ValueLength + 10_000)));

    [Theory]
    [InlineData("streamed", true)]
    [InlineData("kept", false)]
    public void Only_the_values_that_are_held_count_towards_their_limit(string key, bool fits)
    {
        var taken = 0;
        var text = $"{key}:\n{string.Concat(Enumerable.Repeat("- [1, 2]\n", 50))}";
        var reader = new YamlReader(() => new StringReader(text), new FaultList(""))
        {
            MaxHeld = 10,
            Divert = (name, _) => name == "streamed" ? (_, _) => taken++ : null,
        };
        Assert.Equal((fits, fits ? 50 : 0), (reader.Read() is not null, taken));
    }

    private static string Error(string yaml)
    {
        var faults = new FaultList("");
        return Assert.Single(faults.ToResult(YamlReader.Parse(yaml, faults)).Errors).ToString();
    }

    [Theory]
    [InlineData("a: {}\n\t\nb: 1", """{"a":{},"b":1}""")]
    [InlineData("a:\n  b: x\n  \t \r\n\t# why\n  c: 1\n\t", """{"a":{"b":"x","c":1}}""")]
    [InlineData("a: |\n  x\n  \t\n  \t# y\nb: 1\n\t\n", """{"a":"x\n\t\n\t# y\n","b":1}""")]
    [InlineData("[!!null 'null', !!null '', !!int '5', !!float '1.5', !!bool 'true']", "[null,null,5,1.5,true]")]
    [InlineData("[!!str null, ! 5]", """["null","5"]""")]
    public void Tabs_on_blank_lines_and_standard_tags_mean_what_the_standard_says(string yaml, string json) =>
        Assert.Equal(json, YamlJson.ToElement(YamlReader.Parse(yaml, new FaultList(""))!).GetRawText());
}
