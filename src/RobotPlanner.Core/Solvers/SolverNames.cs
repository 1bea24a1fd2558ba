using System.Collections.Immutable;

namespace RobotPlanner.Core.Solvers;

/// <summary>What solvers and modes are called in options, parameters and output.</summary>
internal static class SolverNames
{
    /// <summary>The names in the order of <see cref="Solver"/>.</summary>
    public static ImmutableArray<string> All { get; } = ["auto", "label-correcting", "floyd-warshall", "sparse"];

    public static string Name(this Solver solver) => All[(int)solver];

    public static string Name(this RouterMode mode) => mode == RouterMode.Tables ? "tables" : "on_demand";

    /// <summary>Reads a solver's name, with hyphens or underscores.</summary>
    public static bool TryParse(string name, out Solver solver)
    {
        var index = All.IndexOf(name.Replace('_', '-'), StringComparer.OrdinalIgnoreCase);
        solver = (Solver)Math.Max(index, 0);
        return index >= 0;
    }
}
