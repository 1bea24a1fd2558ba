using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using RobotPlanner.Editor;
using RobotPlanner.Editor.Editing;
using RobotPlanner.Editor.Views;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Occupancy;
using RobotPlanner.Ros;

namespace RobotPlanner.Cli.Maps;

/// <summary>The <c>edit</c> command: serves the editor until it is told to end.</summary>
internal sealed class EditCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> file =
        new("ROADMAP") { Description = "The roadmap's YAML file, which need not exist yet" };

    private readonly MapOptions map = new("to draw under the roadmap, check it against, and generate it from");
    private readonly Option<int?> port = Numbers.Whole("--port", "N", "The port [default: any free one]", 0, 65535);
    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Only print the address" };

    public EditCommand(Terminal terminal)
        : base("edit", "Edit a roadmap in the browser")
    {
        this.terminal = terminal;
        Arguments.Add(file);
        map.AddTo(this);
        Options.Add(port);
        Options.Add(noBrowser);
        SetAction((parsed, _) => RunAsync(parsed));
    }

    private static Session Open(string path)
    {
        try
        {
            return path != "" && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
                ? new Session(path)
                : throw new BadInputException($"{Fault.Printable(path)}: no such folder", Inputs.NoRoadmap);
        }
        catch (EditException failure)
        {
            throw new BadInputException(failure.Message, Inputs.NoRoadmap);
        }
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var session = Open(parsed.GetRequiredValue(file));
        using var shutdown = new ShutdownSignal();
        using var server = new EditorServer(
            session, LoadBackdrop(parsed, session), parsed.GetValue(port) ?? 0, terminal.Error.WriteLine);
        await terminal.Output.WriteLineAsync(server.Address);
        await terminal.Output.FlushAsync();
        await terminal.Error.WriteLineAsync("Open that address in a browser. Ctrl+C ends the editor.");
        if (!parsed.GetValue(noBrowser))
        {
            OpenBrowser(server.Address);
        }

        await shutdown.WaitAsync();
        if (server.KeepUnsaved() is { } kept)
        {
            await terminal.Error.WriteLineAsync($"Your unsaved work is in {kept}.");
        }

        return ExitCode.Done;
    }

    private Backdrop? LoadBackdrop(ParseResult parsed, Session session)
    {
        if (map.Read(parsed) is not ({ } path, var floor))
        {
            return null;
        }

        var walls = Inputs.Require(OccupancyMapFile.LoadFloor(path, out var image), terminal);
        AtomicFile.RefuseToOverwrite(session.Path, path, image);
        var faults = new FaultList(path);
        var roadmap = session.Document.Roadmap;
        floor = roadmap.Waypoints.IsEmpty ? floor : MapFloor.Choose(roadmap, floor, MapOptions.FloorFlag, faults);
        return new Backdrop(Inputs.Require(faults.ToResult(walls), terminal), floor, Path.GetFileName(path));
    }

    private void OpenBrowser(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Error.WriteLine("No browser could be started here.");
        }
    }
}
