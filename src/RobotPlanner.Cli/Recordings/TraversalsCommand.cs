using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Cli.Recordings;

/// <summary><c>traversals</c>: cuts bags and telemetry tables into a log with a row for each arc driven.</summary>
internal sealed class TraversalsCommand : Command
{
    private readonly Argument<string> roadmapPath = Inputs.RoadmapArgument();
    private readonly TraversalInputs inputs = new();
    private readonly Option<string> output = Outputs.Option("LOG.csv", "The log to write");
    private readonly Option<bool> json = Outputs.JsonOption();
    private readonly Terminal terminal;

    public TraversalsCommand(Terminal terminal)
        : base("traversals", "Cut bags and telemetry tables into a log of the energy that each arc took")
    {
        this.terminal = terminal;
        Arguments.Add(roadmapPath);
        Options.Add(output);
        inputs.AddTo(this);
        Options.Add(json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var source = parsed.GetRequiredValue(roadmapPath);
        var target = parsed.GetRequiredValue(output);
        AtomicFile.RefuseToOverwrite(target, inputs.Files(parsed).Append(source));

        var faults = new FaultList(source);
        var loaded = Inputs.Loading(source, terminal, () => RoadmapReader.Load(source, faults, allowUnpriced: true));
        var roadmap = Inputs.Require(faults.ToResult(loaded?.Roadmap), terminal, Inputs.NoRoadmap);
        var set = inputs.Read(parsed, roadmap, terminal);
        var backup = AtomicFile.WriteTextWithBackup(target, writer =>
        {
            writer.WriteLine(TraversalLogWriter.Header);
            foreach (var row in TraversalLogWriter.Rows(set.Traversals, roadmap, run => $"{run + 1}"))
            {
                writer.WriteLine(row);
            }
        });

        if (!parsed.GetValue(json))
        {
            set.Print(terminal.Beside(target).Output);
        }

        var arcs = set.Traversals.DistinctBy(traversal => traversal.Arc).Count();
        var runs = set.Traversals[^1].Run + 1;
        var figures = new JsonObject { ["arcs"] = arcs, ["runs"] = runs };
        set.AddTo(figures);
        var summary = $"{Phrases.Count(set.Count, "traversal")} of {Phrases.Count(arcs, "arc")} "
            + $"in {Phrases.Count(runs, "run")}";
        var written = new Written(target, summary, figures, set.Warnings) { Backup = backup };
        Outputs.Report(terminal.Beside(target), parsed.GetValue(json), written);
        return ExitCode.Done;
    }
}
