using System.Globalization;
using System.Text;

namespace RobotPlanner.Testing;

/// <summary>Feeds a reader seeded mutations of valid inputs.</summary>
public static class Mutator
{
    private const int DefaultCount = 1000;

    // Far beyond any honest read of a small sample, even on a loaded machine.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly byte[][] Tokens =
    [
        .. new[]
        {
            "{", "}", "[", "]", ",", ", ", ":", ": ", ";", "- ", "-", "? ", "\n", "\r\n", "\r", "\n  ", " ", "\t", "#",
            " #", "\"", "'", "\\", "&a ", "*a", "<<: ", "!!str ", "|\n", ">-\n", "---\n", "...\n", "%", "null",
            "~", "true", "{}", "[]", "\"\"", "0", "-1", "1,5", "1e999", "1e308", "1e-320", ".nan", "NaN", ".inf",
            "2147483648", "99999999999999999999", "\\ud800", "\\U7fffffff", "ü", "😀", "\uFEFF", "\u0085", "\u2028",
            "\u00A0", "\0",
        }.Select(Encoding.UTF8.GetBytes),
    ];

    /// <summary>The mutations of one run: ROBOT_PLANNER_MUTATIONS, or a short form.</summary>
    public static int Count => Environment.GetEnvironmentVariable("ROBOT_PLANNER_MUTATIONS") is { Length: > 0 } count
        ? int.Parse(count, CultureInfo.InvariantCulture)
        : DefaultCount;

    /// <summary>
    /// Calls <paramref name="read"/> on <see cref="Count"/> mutations, and fails if it throws or hangs.
    /// </summary>
    public static void Run(int seed, IReadOnlyList<byte[]> samples, Action<byte[]> read)
    {
        var random = new Random(seed);
        var (count, done) = (Count, 0);
        byte[] input = [];
        var work = Task.Factory.StartNew(
            () =>
            {
                for (; done < count; Interlocked.Increment(ref done))
                {
                    read(input = Mutate(samples[done % samples.Count], random));
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        var before = -1;
        while (Task.WaitAny([work], Patience) < 0 && Volatile.Read(ref done) is var now && now != before)
        {
            before = now;
        }

        if (!work.IsCompletedSuccessfully)
        {
            var kept = Path.Combine(Path.GetTempPath(), $"robot-planner-mutation-{Guid.NewGuid():N}");
            File.WriteAllBytes(kept, input);
            throw new InvalidOperationException(
                $"Mutation {done} of seed {seed} {(work.IsFaulted ? "failed" : "hangs")}; its input is in {kept}",
                work.Exception?.InnerException);
        }
    }

    /// <summary>A copy of a sample with one to three changes.</summary>
    public static byte[] Mutate(byte[] sample, Random random)
    {
        for (var changes = random.Next(1, 4); changes > 0 && sample.Length > 0; changes--)
        {
            sample = Change(sample, random);
        }

        return sample;
    }

    private static byte[] Change(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length);
        var run = at..Math.Min(bytes.Length, at + random.Next(1, 24));
        var elsewhere = random.Next(bytes.Length);
        var token = Tokens[random.Next(Tokens.Length)];
        return random.Next(12) switch
        {
            0 => Splice(bytes, at..(at + 1), [(byte)random.Next(256)]),
            1 => Splice(bytes, at..(at + 1), [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
            2 => Splice(bytes, at..(at + 1), []),
            3 => Splice(bytes, run, []),
            4 => Splice(bytes, elsewhere..elsewhere, bytes.AsSpan(run)),
            5 => bytes[..at],
            6 => Splice(bytes, Line(bytes, at), []),
            7 => Splice(bytes, Line(bytes, at).Start..Line(bytes, at).Start, bytes.AsSpan(Line(bytes, elsewhere))),
            8 => Splice(bytes, Word(bytes, at), bytes.AsSpan(Word(bytes, elsewhere))),
            9 => Splice(bytes, Word(bytes, at), token),
            _ => Splice(bytes, at..at, token),
        };
    }

    private static byte[] Splice(byte[] bytes, Range range, ReadOnlySpan<byte> replacement) =>
        [.. bytes.AsSpan(..range.Start), .. replacement, .. bytes.AsSpan(range.End..)];

    private static Range Line(byte[] bytes, int at) =>
        Around(bytes, at, "\n"u8) is var line && line.End.Value < bytes.Length
            ? line.Start..(line.End.Value + 1)
            : line;

    private static Range Word(byte[] bytes, int at) => Around(bytes, at, " \r\n,;:[]{}"u8);

    private static Range Around(byte[] bytes, int at, ReadOnlySpan<byte> separators)
    {
        var start = bytes.AsSpan(0, at).LastIndexOfAny(separators) + 1;
        return start..(bytes.AsSpan(at).IndexOfAny(separators) is >= 0 and var length ? at + length : bytes.Length);
    }
}
