using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RobotPlanner.Formats.Yaml;

/// <summary>The events of any YAML text, from YamlDotNet. Documents simply follow one another.</summary>
internal sealed class FullYamlParser
{
    private const string StandardTag = "tag:yaml.org,2002:";

    private readonly Func<TextReader> open;
    private readonly Scanner scanner;
    private readonly Parser parser;
    private readonly Stack<YamlEvent> unclosed = [];
    private int allowance;

    public FullYamlParser(Func<TextReader> open)
    {
        this.open = open;
        scanner = new Scanner(new MeteredReader(new BlankLineReader(open()), this));
        parser = new Parser(new SteadyScanner(scanner));
    }

    /// <exception cref="YamlStopException">The text is no YAML.</exception>
    public YamlEvent Next()
    {
        while (true)
        {
            switch (Advance())
            {
                case Scalar scalar:
                    return MakeScalar(scalar);
                case AnchorAlias alias:
                    return Make(YamlEventKind.Alias, alias) with { Text = alias.Value.Value };
                case SequenceStart list:
                    return Open(Make(YamlEventKind.SequenceStart, list), list.Style == SequenceStyle.Flow);
                case MappingStart map:
                    return Open(Make(YamlEventKind.MappingStart, map), map.Style == MappingStyle.Flow);
                case (SequenceEnd or MappingEnd) and var end:
                    // YamlDotNet gives a closing bracket no width.
                    var isFlow = unclosed.TryPop(out var start) && start.IsFlow;
                    return new YamlEvent(
                        YamlEventKind.CollectionEnd, default, 0, isFlow ? (int)end.Start.Index + 1 : 0);
                case StreamEnd or null:
                    return new YamlEvent(YamlEventKind.StreamEnd, default, 0, 0);
            }
        }
    }

    private static TextPosition At(Mark mark) => new((int)mark.Line, (int)mark.Column);

    private static YamlEvent Make(YamlEventKind kind, ParsingEvent found) => new(
        kind,
        At(found.Start),
        (int)found.Start.Index,
        (int)found.End.Index,
        Anchor: found is NodeEvent { Anchor.IsEmpty: false } node ? node.Anchor.Value : null);

    /// <summary>A standard tag gives a scalar's type, whether or not it is quoted.</summary>
    private static YamlEvent MakeScalar(Scalar scalar)
    {
        var (text, isPlain) = (scalar.Tag.IsEmpty ? null : scalar.Tag.Value) switch
        {
            StandardTag + "null" => ("null", true),
            StandardTag + "bool" or StandardTag + "int" or StandardTag + "float" or StandardTag + "merge" =>
                (scalar.Value, true),
            StandardTag + "str" or "!" => (scalar.Value, false),
            _ => (scalar.Value, scalar.Style == ScalarStyle.Plain),
        };
        return Make(YamlEventKind.Scalar, scalar) with { Text = text, IsPlain = isPlain };
    }

    private YamlEvent Open(YamlEvent start, bool isFlow)
    {
        // The mapping in [a: 1] has no brace, and YamlDotNet gives it no place. Its list's has to do.
        var place = start.Start == 0 && unclosed.TryPeek(out var outer) ? outer : start;
        unclosed.Push(
            start with { Position = place.Position, Start = place.Start, End = place.Start, IsFlow = isFlow });
        return unclosed.Peek();
    }

    private ParsingEvent? Advance()
    {
        try
        {
            allowance = Limits.ValueLength;
            return parser.MoveNext() ? parser.Current : null;
        }
        catch (InternalBufferOverflowException)
        {
            throw new YamlStopException(
                At(parser.Current?.End ?? Mark.Empty),
                $"the next value or comment is longer than the limit of {Limits.ValueLength >> 20} MiB");
        }
        catch (YamlException failure)
        {
            throw Explain(At(failure.Start.Index > 0 ? failure.Start : scanner.CurrentPosition), failure.Message);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or OverflowException)
        {
            // YamlDotNet meets some malformed texts with a failed check of its own.
            throw Explain(At(scanner.CurrentPosition), "unexpected text");
        }
    }

    private YamlStopException Explain(TextPosition at, string complaint) =>
        YamlSyntaxAdvice.Explain(open(), at, complaint, unclosed.TryPeek(out var start) ? start : null);

    /// <summary>
    /// Makes a second look ahead see the same comma. YamlDotNet's parser looks twice after an anchored scalar, and
    /// would lose the comma in <c>{a: &amp;x 1, b: 2}</c>.
    /// </summary>
    private sealed class SteadyScanner(Scanner scanner) : IScanner
    {
        public Mark CurrentPosition => scanner.CurrentPosition;

        public YamlDotNet.Core.Tokens.Token? Current => scanner.Current;

        public bool MoveNext() => scanner.MoveNext();

        public bool MoveNextWithoutConsuming() =>
            scanner.Current is YamlDotNet.Core.Tokens.FlowEntry || scanner.MoveNextWithoutConsuming();

        public void ConsumeCurrent() => scanner.ConsumeCurrent();
    }

    /// <summary>Stops the parser from gathering one endless value.</summary>
    private sealed class MeteredReader(TextReader source, FullYamlParser owner) : TextReader
    {
        public override int Read(char[] buffer, int index, int count)
        {
            // YamlDotNet takes a short read for the end of the text.
            var read = source.ReadBlock(buffer, index, count);
            return (owner.allowance -= read) >= 0 ? read : throw new InternalBufferOverflowException();
        }
    }
}
