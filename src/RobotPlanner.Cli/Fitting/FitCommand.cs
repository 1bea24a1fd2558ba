using System.CommandLine;
using RobotPlanner.Calibration;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Cli.Fitting;

/// <summary><c>fit</c>: writes energies fitted to a log of traversals into a roadmap file.</summary>
internal sealed class FitCommand : Command
{
    private readonly Argument<string> roadmapPath = Inputs.RoadmapArgument();
    private readonly Argument<string> logPath =
        new("LOG") { Description = "A CSV file with the columns from, to and energy" };
    private readonly Option<string> output =
        Outputs.Option("FILE", "The roadmap to write; if it is ROADMAP itself, the old one is kept as a .bak file");

    private readonly Option<bool> keepStated = new("--keep-stated")
    {
        Description = "Leave an energy that the roadmap states as it is, unless the log has that arc",
    };

    private readonly Option<bool> json = CommandLine.JsonOption();
    private readonly Terminal terminal;

    public FitCommand(Terminal terminal)
        : base("fit", "Learn the arcs' energies from measured traversals")
    {
        this.terminal = terminal;
        Arguments.Add(roadmapPath);
        Arguments.Add(logPath);
        Options.Add(output);
        Options.Add(keepStated);
        Options.Add(json);
        SetAction(Run);
    }

    /// <summary>Replaces a file, keeping the old as the first free name of FILE.bak, FILE.bak2 and so on.</summary>
    private static string WriteWithBackup(string path, string text)
    {
        var backup = Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? $"{path}.bak" : $"{path}.bak{n}")
            .First(name => !Path.Exists(name));

        // Within the write, so that a file that may not be written gets no backup.
        AtomicFile.WriteText(path, writer =>
        {
            writer.Write(text);
            writer.Flush();
            File.Copy(path, backup);
        });
        return backup;
    }

    private int Run(ParseResult parsed)
    {
        var (source, target) = (parsed.GetRequiredValue(roadmapPath), parsed.GetRequiredValue(output));
        var logName = parsed.GetRequiredValue(logPath);
        AtomicFile.RefuseToOverwrite(target, logName);

        var faults = new FaultList(source);
        var text = Inputs.Require(faults.ToResult(TextInput.ReadAll(source, faults)), terminal, Inputs.NoRoadmap);
        var roadmap = Inputs.Require(RoadmapFile.Parse(text, source), terminal, Inputs.NoRoadmap);
        var read = TraversalLogReader.Load(logName, roadmap);
        var log = Inputs.Require(read, terminal);

        var result = EnergyFitter.Fit(roadmap, [.. log.Samples.Select(row => new Traversal(row.Arc, row.Energy))]);
        var report = new FitReport(roadmap, log, result, parsed.GetValue(keepStated));
        var edited = Inputs.Require(RoadmapEditor.SetEnergies(text, source, report.NewEnergies), terminal);
        var backup = edited != text && AtomicFile.IsSameFile(source, target) ? WriteWithBackup(target, edited) : null;
        if (backup is null)
        {
            AtomicFile.WriteText(target, edited);
        }

        var warnings = report.Warnings(logName).ToArray();
        foreach (var warning in warnings)
        {
            terminal.Error.WriteLine(warning);
        }

        if (!parsed.GetValue(json))
        {
            report.Print(terminal.Beside(target).Output);
        }

        var summary = report.Summary + (backup is null ? "" : $"; the old file is {backup}");
        var written = new Written(target, summary, report.ToJson(backup), [.. read.Warnings, .. warnings]);
        Outputs.Report(terminal.Beside(target), parsed.GetValue(json), written);
        return ExitCode.Done;
    }
}
