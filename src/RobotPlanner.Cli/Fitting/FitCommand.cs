using System.CommandLine;
using RobotPlanner.Calibration;
using RobotPlanner.Cli.Recordings;
using RobotPlanner.Formats;
using RobotPlanner.Pictures;

namespace RobotPlanner.Cli.Fitting;

/// <summary><c>fit</c>: writes the energies, times and calibration that traversals show into a roadmap file.</summary>
internal sealed class FitCommand : Command
{
    private readonly Argument<string> roadmapPath = Inputs.RoadmapArgument();
    private readonly TraversalInputs inputs = new();
    private readonly Option<string> output =
        Outputs.Option("FILE", "The roadmap to write, which may be ROADMAP itself; an old file is kept as a .bak file");

    private readonly Option<bool> keepStated = new("--keep-stated")
    {
        Description = "Leave an energy or a time that the roadmap states as it is, unless the log has that arc",
    };

    private readonly Option<string> plot = new("--plot")
    {
        HelpName = "FILE",
        Description = "Plot how the bounds did on held-out runs: .svg or .png",
    };

    private readonly Option<bool> json = Outputs.JsonOption();
    private readonly Terminal terminal;

    public FitCommand(Terminal terminal)
        : base("fit", "Learn the arcs' energies and times from recordings or logs")
    {
        this.terminal = terminal;
        Arguments.Add(roadmapPath);
        inputs.AddTo(this);
        Options.Add(output);
        Options.Add(keepStated);
        Options.Add(plot);
        Options.Add(json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var source = parsed.GetRequiredValue(roadmapPath);
        var target = parsed.GetRequiredValue(output);
        var picture = parsed.GetValue(plot);
        AtomicFile.RefuseToOverwrite(target, inputs.Files(parsed));
        if (picture is not null)
        {
            PictureFile.Check(picture);
            AtomicFile.RefuseToOverwrite(picture, [source, .. inputs.Files(parsed)]);
        }

        var faults = new FaultList(source);
        var text = TextInput.ReadAll(source, faults)?.TrimStart('\uFEFF');
        var read = text is null ? null : RoadmapReader.Parse(text, faults, allowUnpriced: true);
        var roadmap = Inputs.Require(faults.ToResult(read?.Roadmap), terminal, Inputs.NoRoadmap);
        var set = inputs.Read(parsed, roadmap, terminal);

        // A row that stands for several parallel arcs was driven only once, so its copies are in no run.
        Traversal[] log =
        [
            .. set.Traversals.Select(row => new Traversal(row.Arc, row.Energy)
            {
                Seconds = row.Seconds,
                Run = set.HasRuns && !row.IsCopy ? row.Run : null,
            }),
        ];
        var options = new FitOptions { KeepStated = parsed.GetValue(keepStated), RecoversEnergy = true };
        var result = EnergyFitter.Fit(roadmap, log, options);
        var edited = Inputs.Require(RoadmapEditor.Restate(text!, source, result.Roadmap), terminal);
        var report = new FitReport(set, result);
        var trial = new TrialReport(result);
        var figures = report.ToJson();
        trial.AddTo(figures);

        List<Fault> warnings = [.. report.Warnings(FitWarning.For(roadmap, log, options, result))];
        string? plotBackup = null;
        if (picture is not null && trial.Chart is { } chart)
        {
            plotBackup = PictureFile.Write(picture, RiskChart.Size, RiskChart.Title, chart.Draw);
            figures["plot"] = picture;
            figures["plot_backup"] = plotBackup;
        }
        else if (picture is not null)
        {
            warnings.Add(new(Severity.Warning, picture, 0, 0, "not written, since there are too few runs to hold out"));
        }

        var backup = AtomicFile.WriteTextWithBackup(target, writer => writer.Write(edited));
        warnings.ForEach(terminal.Error.WriteLine);
        var beside = terminal.Beside(target);
        if (!parsed.GetValue(json))
        {
            report.Print(beside.Output);
            trial.Print(beside.Output);
            if (figures["plot"] is not null)
            {
                var plotted = new Written(picture!, "the plot", [], []) { Backup = plotBackup };
                Outputs.Report(beside, asJson: false, plotted);
            }
        }

        var written = new Written(target, report.Summary, figures, [.. set.Warnings, .. warnings]) { Backup = backup };
        Outputs.Report(beside, parsed.GetValue(json), written);
        return ExitCode.Done;
    }
}
