using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Kernels;
using static System.FormattableString;

namespace RobotPlanner.Cli.Tables;

/// <summary><c>table</c>: builds the all-pairs tables, and shows, measures or verifies them.</summary>
internal sealed class TableCommand(Terminal terminal)
{
    private const int FaultsShown = 20;

    private readonly Argument<string> file = Inputs.RoadmapArgument();
    private readonly TableOptions tableOptions = new();
    private readonly ObjectiveOption objective = new();
    private readonly Option<bool> verify =
        new("--verify") { Description = "Check the optimality conditions for every pair" };
    private readonly Option<bool> csv = new("--csv") { Description = "Print a row for each reachable pair" };
    private readonly Option<bool> stats =
        new("--stats") { Description = "Print the solver, the size and the time taken" };
    private readonly Option<bool> json = Outputs.JsonOption();

    public static Command Create(Terminal terminal)
    {
        var table = new TableCommand(terminal);
        var command = new Command("table", "Build the tables of best routes between all pairs of waypoints")
        {
            table.file, table.objective, table.verify, table.csv, table.stats, table.json,
        };
        table.tableOptions.AddTo(command);
        command.SetAction(table.Run);
        return command;
    }

    private static void WriteStats(TextWriter writer, Router router, double seconds)
    {
        double count = router.Roadmap.Waypoints.Length;
        writer.WriteLine($"Mode:      {router.Mode.Name()} ({router.Reason})");
        writer.WriteLine($"Solver:    {SolverName(router)}");
        writer.WriteLine(Invariant($"Waypoints: {count}"));
        writer.WriteLine(Invariant(
            $"Bytes:     {router.TableBytes} ({router.TableBytes / Math.Max(1, count * count):0.##} a pair)"));
        writer.WriteLine(Invariant($"Seconds:   {seconds:0.000}"));
    }

    private static void RequireTimes(Roadmap roadmap)
    {
        for (var arc = 0; arc < roadmap.Arcs.Length; arc++)
        {
            if (roadmap.Arcs[arc].IsDrivable && roadmap.ArcTime(arc) is null)
            {
                throw new BadInputException(
                    $"--objective time: arc '{roadmap.ArcName(arc)}' has no time; give it a 'time', "
                    + "or a length and the roadmap a 'time_model'");
            }
        }
    }

    private static string SolverName(Router router) => router.Solver?.Name() ?? "none";

    private static JsonObject ToJson(Router router, double seconds, bool? isVerified, string message) => new()
    {
        ["status"] = isVerified == false ? "not_optimal" : "ok",
        ["message"] = message,
        ["solver"] = SolverName(router),
        ["waypoints"] = router.Roadmap.Waypoints.Length,
        ["bytes"] = router.TableBytes,
        ["seconds"] = Math.Round(seconds, 6),
        ["mode"] = router.Mode.Name(),
        ["reason"] = router.Reason,
        ["verified"] = isVerified,
    };

    private int Run(ParseResult parsed)
    {
        var asCsv = parsed.GetValue(csv);
        var asJson = parsed.GetValue(json);
        var verifies = parsed.GetValue(verify);
        if (asCsv && asJson)
        {
            throw new BadInputException("--csv and --json both claim standard output: give one of them");
        }

        var options = tableOptions.Read(parsed);
        var (router, seconds) = Build(parsed.GetRequiredValue(file), objective.Read(parsed), options);
        var faults = verifies ? Verify(router, options) : [];
        var verdict = faults.Count > 0
            ? Invariant($"Not optimal: the chains to {faults.Count} goals break the conditions.")
            : verifies ? "Verified: every pair meets the optimality conditions."
            : "";

        var notes = asCsv || asJson ? terminal.Error : terminal.Output;
        if (asJson)
        {
            terminal.WriteJson(ToJson(router, seconds, verifies ? faults.Count == 0 : null, verdict));
        }
        else if (parsed.GetValue(stats) || (!asCsv && router.Roadmap.Waypoints.Length > TablePrinter.MaxWaypoints))
        {
            WriteStats(notes, router, seconds);
            if (!parsed.GetValue(stats) && !verifies)
            {
                terminal.Error.WriteLine("The tables are too large to show here: --csv prints every pair.");
            }
        }
        else if (router.Mode == RouterMode.OnDemand)
        {
            terminal.Error.WriteLine($"Searching on demand: {router.Reason}.");
        }

        if (asCsv)
        {
            // Rows on the same screen would run through the progress line.
            var screen = terminal.OutputIsInteractive ? terminal with { ErrorIsInteractive = false } : terminal;
            using var progress = new ProgressDisplay(screen, "Writing");
            TableCsv.Write(router, terminal.Output, progress);
        }
        else if (!asJson && !parsed.GetValue(stats) && router.Roadmap.Waypoints.Length <= TablePrinter.MaxWaypoints)
        {
            TablePrinter.Print(terminal, router);
        }

        if (verifies && !asJson)
        {
            notes.WriteLine(verdict);
        }

        return faults.Count == 0 ? ExitCode.Done : ExitCode.NoRoute;
    }

    private (Router Router, double Seconds) Build(string path, Objective ranking, RouterOptions options)
    {
        WarmUp.StartBeside(File.Exists(path) ? new FileInfo(path).Length : 0);
        var roadmap = Inputs.LoadRoadmap(path, terminal);
        if (ranking == Objective.Time)
        {
            RequireTimes(roadmap);
        }

        using var progress = new ProgressDisplay(terminal, "Building tables");
        var started = Stopwatch.GetTimestamp();
        var router = Router.Create(roadmap, ranking, options with { Progress = progress });
        return (router, Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    private IReadOnlyList<string> Verify(Router router, RouterOptions options)
    {
        IReadOnlyList<string> faults;
        using (var progress = new ProgressDisplay(terminal, "Verifying"))
        {
            faults = OptimalityVerifier.Verify(router, new Workers(options.Threads, progress));
        }

        foreach (var fault in faults.Take(FaultsShown))
        {
            terminal.Error.WriteLine(fault);
        }

        return faults;
    }
}
