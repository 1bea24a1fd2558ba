using System.Text;
using RobotPlanner.Formats.Tests.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Tests.Yaml;

public class SimpleYamlParserTests
{
    [Fact]
    public void It_reads_ordinary_roadmaps_to_their_end() =>
        Assert.All(Samples.Corpus, file => Assert.True(AgreesToTheEnd(Encoding.UTF8.GetString(file))));

    [Fact]
    public void It_reads_lines_across_its_buffer() =>
        Assert.True(AgreesToTheEnd(string.Concat(Enumerable.Range(0, 9000).Select(i => $"key{i}: [{i}, x]\r\n"))));

    [Theory]
    [InlineData("a: one\n  two\nb: 1")]
    [InlineData("a: 1\nb: |\n  c: 2\n")]
    [InlineData("a: 1\nb: [1,\n  2]\n")]
    [InlineData("a: 1\nb: \"x\\ty\"\n")]
    [InlineData("a: 1\rb: 2")]
    public void It_leaves_other_yaml_to_the_full_parser(string text) => Assert.False(AgreesToTheEnd(text));

    [Fact]
    public void It_agrees_with_the_full_parser_on_mutations() =>
        Mutator.Run(3, Samples.Corpus, bytes => AgreesToTheEnd(Encoding.UTF8.GetString(bytes)));

    [Fact]
    public void It_agrees_with_the_full_parser_on_random_tokens()
    {
        string[] tokens =
        [
            "\n", "\n", "\n ", "\n  ", "\n    ", " ", "- ", "- ", "-", "a: ", "a: ", "b:", "a", "-1", ":", ", ", ",",
            "[", "]", "{", "}",
            "[x]", "{k: v}", "&n ", "&n", "*n", "'q'", "\"q\"", " #c", "#", "?", "<<", "---", "...", "%", "!", "|",
        ];
        var random = new Random(6);
        var followed = Enumerable.Range(0, 20 * Mutator.Count)
            .Count(_ => AgreesToTheEnd(
                (random.Next(2) == 0 ? "k:" : "- ") + string.Concat(random.GetItems(tokens, random.Next(10)))));
        Assert.True(followed > Mutator.Count);
    }

    // Asserts that every event that the quick parser gives is the full parser's too.
    private static bool AgreesToTheEnd(string text)
    {
        var simple = new SimpleYamlParser(new StringReader(text));
        var events = new List<YamlEvent>();
        var ended = false;
        while (!ended && simple.TryNext(out var next))
        {
            events.Add(next);
            ended = next.Kind == YamlEventKind.StreamEnd;
        }

        try
        {
            var full = new FullYamlParser(() => new StringReader(text));
            foreach (var found in events)
            {
                if (full.Next() is var expected && expected != found)
                {
                    Assert.Fail($"Expected {expected}\nfound {found}\nin {text}");
                }
            }
        }
        catch (YamlStopException stop)
        {
            // YamlDotNet looks ahead, so it may meet the error sooner.
            Assert.False(ended, $"{stop.Message}\nin {text}");
        }

        return ended;
    }
}
