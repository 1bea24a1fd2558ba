using System.Globalization;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Solvers;
using Spectre.Console;

namespace RobotPlanner.Cli.Tables;

/// <summary>Shows a small roadmap's tables as two matrices.</summary>
internal static class TablePrinter
{
    /// <summary>The most waypoints whose matrices are worth reading on a screen.</summary>
    public const int MaxWaypoints = 12;

    public static void Print(Terminal terminal, Router router)
    {
        var roadmap = router.Roadmap;
        var console = terminal.CreateConsole();
        var cost = router.Objective == Objective.WorstCase ? "Worst case" : "Score";
        var unit = router.Objective == Objective.Time ? "seconds" : Wording.Shorten(roadmap.Settings.Unit);
        PrintMatrix(console, router, $"{cost} of the best route, in {unit}", (from, to) =>
            router.FindChain(from, to) is { } chain
                ? router.AmountOf(chain).Cost(router.Objective, roadmap.Heights)
                    .ToString("G4", CultureInfo.InvariantCulture)
                : null);
        PrintMatrix(console, router, "Waypoint before the goal", (from, to) =>
            router.FindPredecessor(from, to) is { } before ? roadmap.Waypoints[before].Id : null);
    }

    private static void PrintMatrix(IAnsiConsole console, Router router, string title, Func<int, int, string?> cell)
    {
        var waypoints = router.Roadmap.Waypoints;
        var table = new Table().Border(TableBorder.Simple).AddColumn("from \\ to");
        foreach (var waypoint in waypoints)
        {
            table.AddColumn(new TableColumn(new Text(Wording.Shorten(waypoint.Id))).RightAligned());
        }

        for (var from = 0; from < waypoints.Length; from++)
        {
            var cells = Enumerable.Range(0, waypoints.Length).Select(to => cell(from, to) ?? "-");
            table.AddRow(cells.Prepend(waypoints[from].Id).Select(text => new Text(Wording.Shorten(text))));
        }

        console.WriteLine(title);
        console.Write(table);
    }
}
