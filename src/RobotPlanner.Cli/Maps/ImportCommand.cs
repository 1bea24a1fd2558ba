using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Peers;

namespace RobotPlanner.Cli.Maps;

/// <summary>The <c>import</c> command: another project's map to a roadmap.</summary>
internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A Nav2, Open-RMF, tmap2, LIF or openTCS map, or a CSV table of arcs",
        };
        var output = Outputs.Option("ROADMAP", "The roadmap to write");
        var graph = Numbers.Whole(
            "--graph", "N", "The graph of an Open-RMF building [default: the lowest that has lanes]");
        var vehicle = new Option<string>("--vehicle")
        {
            HelpName = "TYPE",
            Description = "Take only what is open to this LIF vehicle type or tmap2 robot [default: everything]",
        };
        var coordinates = new Option<string>("--coordinates")
        {
            Description = "What a GeoJSON file's coordinates are [default: told by their spacing]",
        };
        coordinates.AcceptOnlyFromAmong("metres", "degrees");
        Option<string> Columns(string name, string what) =>
            new(name) { HelpName = "A,B,C", Description = $"The columns of a table that hold an arc's {what}" };
        var (energy, time) = (Columns("--energy", "energy"), Columns("--time", "seconds"));
        var twoWay = new Option<bool>("--two-way") { Description = "Take each row of a table as a two-way lane" };
        var json = Outputs.JsonOption();
        var command = new Command("import", "Make a roadmap from another project's map")
        {
            file, output, graph, vehicle, coordinates, energy, time, twoWay, json,
        };
        command.SetAction(parsed =>
        {
            var (source, target) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(output));
            AtomicFile.RefuseToOverwrite(target, source);
            var options = new ImportOptions
            {
                Graph = parsed.GetValue(graph),
                Vehicle = parsed.GetValue(vehicle),
                InDegrees = parsed.GetValue(coordinates) is { } unit ? unit == "degrees" : null,
                EnergyColumns = parsed.GetValue(energy),
                TimeColumns = parsed.GetValue(time),
                TwoWay = parsed.GetValue(twoWay),
            };
            var result = Importer.Load(source, options);
            var imported = Inputs.Require(result, terminal);
            var backup =
                AtomicFile.WriteTextWithBackup(target, writer => imported.Write(writer, Path.GetFileName(source)));

            var roadmap = imported.Roadmap;
            var summary =
                $"{Phrases.Count(roadmap.Waypoints.Length, "waypoint")}, {Phrases.Count(roadmap.Arcs.Length, "arc")} "
                + $"and {Phrases.Count(roadmap.Chargers.Length, "charger")} ({Fault.Printable(imported.Origin)})";
            var counts = new JsonObject
            {
                ["waypoints"] = roadmap.Waypoints.Length,
                ["arcs"] = roadmap.Arcs.Length,
                ["chargers"] = roadmap.Chargers.Length,
            };
            var written = new Written(target, summary, counts, result.Warnings) { Backup = backup };
            Outputs.Report(terminal.Beside(target), parsed.GetValue(json), written);
            if (roadmap.Settings.EnergyModel is not null)
            {
                terminal.Error.WriteLine(
                    "Its energies are an estimate: edit energy_model, or learn them from a recording with 'fit'.");
            }

            return ExitCode.Done;
        });
        return command;
    }
}
