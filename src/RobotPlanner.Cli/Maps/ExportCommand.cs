using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Peers.Nav2;

namespace RobotPlanner.Cli.Maps;

/// <summary>The <c>export</c> command: a roadmap to the format that the output's extension names.</summary>
internal static class ExportCommand
{
    private const string Formats = ".geojson for a Nav2 route graph, or .sdf for a Gazebo world";

    public static Command Create(Terminal terminal)
    {
        var roadmap = Inputs.RoadmapArgument();
        var output = Outputs.Option("FILE", $"The file to write: {Formats}");
        var json = Outputs.JsonOption();
        var command = new Command("export", "Write a roadmap in another project's format") { roadmap, output, json };
        var world = new WorldExport(command);
        command.SetAction(parsed =>
        {
            var (source, target) = (parsed.GetRequiredValue(roadmap), parsed.GetRequiredValue(output));
            AtomicFile.RefuseToOverwrite(target, source);
            var written = Outputs.Extension(target) switch
            {
                ".sdf" or ".world" => world.Write(parsed, source, target, terminal),
                _ when world.GivenOption(parsed) is { } option =>
                    throw new BadInputException($"{option} is for a Gazebo world, whose file ends in .sdf"),
                ".geojson" or ".json" => ToNav2(source, target, terminal),
                _ => throw new BadInputException($"{target}: the extension tells the format; expected {Formats}"),
            };
            Outputs.Report(terminal, parsed.GetValue(json), written);
            return ExitCode.Done;
        });
        return command;
    }

    private static Written ToNav2(string source, string target, Terminal terminal)
    {
        var result = Nav2Writer.Prepare(Inputs.LoadRoadmap(source, terminal), source);
        var graph = Inputs.Require(result, terminal);
        var backup = AtomicFile.WriteTextWithBackup(target, graph.Write);
        return new Written(
            target,
            $"{Phrases.Count(graph.Nodes, "node")} and {Phrases.Count(graph.Edges, "edge")}, "
                + "with scores as fixed costs",
            new JsonObject { ["waypoints"] = graph.Nodes, ["arcs"] = graph.Edges },
            result.Warnings)
        { Backup = backup };
    }
}
