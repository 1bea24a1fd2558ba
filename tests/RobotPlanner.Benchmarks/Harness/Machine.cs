using System.Runtime.InteropServices;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Where the benchmarks run.</summary>
internal static class Machine
{
    private const string ProcessorFile = "/proc/cpuinfo";

    public static string Describe()
    {
        var model = File.Exists(ProcessorFile)
            ? File.ReadLines(ProcessorFile)
                .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        return $"{model?.Split(':')[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString()}, "
            + $"{Environment.ProcessorCount} cores, {Preparation.VectorBits}-bit vectors, "
            + $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}";
    }

    /// <summary>A path in the folder for the peers' programs and the results.</summary>
    public static string Artifact(string name) =>
        Path.Combine(Directory.CreateDirectory(TestFiles.InRepository("artifacts/benchmarks")).FullName, name);
}
