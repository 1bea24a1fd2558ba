using System.Text;

namespace RobotPlanner.Ros.Tests;

public sealed class ParameterFileTests : IDisposable
{
    private const string Sample = """
        /**:
          ros__parameters:
            all: &shared Küche
            last: file
            group: {inner: [1, 2]}
        planner:
          ros__parameters: {root: *shared}
        robot1:
          planner:
            ros__parameters: {nested: 1}
        /*/planner:
          ros__parameters: {one_level: 1}
        /**/planner:
          ros__parameters: {any_level: 1}
        /robot1/**:
          ros__parameters: {below: 1}
        """;

    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData("/planner", "root any_level")]
    [InlineData("/robot1/planner", "nested one_level any_level below")]
    [InlineData("/robot1/a/planner", "any_level below")]
    [InlineData("/robot10/other_planner", "")]
    public void A_node_gets_the_sections_that_match_it(string node, string names) => Assert.Equal(
        $"all last group.inner {names}".Trim(), string.Join(' ', Load(Sample).ParametersOf(node).Keys));

    [Fact]
    public void The_last_value_given_wins()
    {
        var file = folder.Write("p.yaml", Sample);
        string Last(params string[] line) =>
            RosArguments.Parse(["--ros-args", .. line]).ParametersOf("/n")["last"].Items[0];
        Assert.Equal("flag", Last("--params-file", file, "-p", "last:=flag", "-p", "other:last:=no"));
        Assert.Equal("file", Last("-p", "last:=flag", "--params-file", file));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Reads_a_file_saved_on_Windows(string encoding)
    {
        File.WriteAllText(folder.File("p.yaml"), Sample.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        Assert.Equal(["Küche"], ParameterFile.Read(folder.File("p.yaml")).Single(value => value.Name == "root").Items);
    }

    [Fact]
    public void Reads_the_tags_that_ros2_launch_writes() => Assert.Equal(
        new[] { "a" },
        Load("/n:\n  ros__parameters:\n    x: !!python/tuple\n    - a\n").ParametersOf("/n")["x"].As(typeof(string[])));

    [Theory]
    [InlineData("planner:\n  roadmap: a", "p.yaml:2:12: expected a node name with 'ros__parameters:'")]
    [InlineData("ros__parameters:\n  a: 1", "p.yaml:2:3: 'ros__parameters' must stand under a node name")]
    [InlineData("n:\n  ros__parameters:\n    a: [[1]]", "p.yaml:3:9: a list may hold only plain values")]
    [InlineData("n:\n  ros__parameters:\n    a: *b", "p.yaml:3:8: *b must name an earlier value")]
    [InlineData("n:\n  ros__parameters:\n    a: 'b", "p.yaml:3:8: ")]
    [InlineData("n:\n  ros__parameters:\n    a: 1\n\tb: 2", "p.yaml:4:")]
    public void A_fault_names_its_place(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<RosException>(() => Load(text)).Message);

    [Fact]
    public void A_mutated_file_is_read_or_refused()
    {
        var random = new Random(4);
        var refused = 0;
        for (var round = 0; round < 10_000; round++)
        {
            var text = Sample.ToCharArray();
            for (var count = random.Next(1, 4); count > 0; count--)
            {
                text[random.Next(text.Length)] = random.GetItems<char>("[]{}:,-?&*!|>'\"%#\\\n\t \0", 1)[0];
            }

            if (Record.Exception(() => ParameterFile.Parse("p.yaml", new(text))) is { } error)
            {
                Assert.Contains("p.yaml", Assert.IsType<RosException>(error).Message);
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 9000);
    }

    public void Dispose() => folder.Dispose();

    private RosArguments Load(string text) =>
        RosArguments.Parse(["--ros-args", "--params-file", folder.Write("p.yaml", text)]);
}
