using System.Globalization;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Runs a program that prints numbers.</summary>
internal static class Subprocess
{
    /// <summary>Debian's Python, which sees Debian's packages.</summary>
    public static string Python => File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    public static double[] Run(string program, params IEnumerable<string> arguments)
    {
        var run = ChildProcess.Run([program, .. arguments]);
        return run.Status == 0
            ? [.. run.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture))]
            : throw new InvalidOperationException($"{program} ended with status {run.Status}: {run.Error}");
    }
}
