using System.Diagnostics;
using System.Globalization;

namespace RobotPlanner.Benchmarks;

/// <summary>Runs a program that prints numbers.</summary>
internal static class Subprocess
{
    /// <summary>Debian's Python, which sees Debian's packages.</summary>
    public static string Python => File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    public static double[] Run(string program, params IEnumerable<string> arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? [.. output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture))]
            : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}");
    }
}
