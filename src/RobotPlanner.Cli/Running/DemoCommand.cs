using System.CommandLine;
using RobotPlanner.Cli.Planning;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Cli.Running;

/// <summary>
/// The <c>demo</c> command: the node and a client of it, which talk over DDS on the loopback interface.
/// </summary>
internal static class DemoCommand
{
    // Far from the default domain. A private namespace keeps the demo apart from whatever else is in this one.
    private const int Domain = 99;
    private const string SampleStart = "dock", SampleGoal = "shipping";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static string SampleRoadmap => Path.Combine(AppContext.BaseDirectory, "maps", "warehouse.yaml");

    public static Command Create(Terminal terminal)
    {
        Argument<string>[] trip =
        [
            Inputs.RoadmapArgument(),
            LocationText.Argument("FROM", "The start"),
            LocationText.Argument("TO", "The goal"),
        ];
        var json = Outputs.JsonOption();
        var command = new Command("demo", "Ask the node for a route over DDS, on a sample warehouse by default");
        command.Add(json);
        foreach (var argument in trip)
        {
            argument.Arity = ArgumentArity.ZeroOrOne;
            command.Add(argument);
        }

        command.SetAction(async (parsed, _) =>
        {
            var (file, from, to) = trip.Select(parsed.GetValue).ToArray() switch
            {
                [null, ..] => (SampleRoadmap, SampleStart, SampleGoal),
                [{ } roadmapFile, { } start, { } goal] => (roadmapFile, start, goal),
                _ => throw new BadInputException("expected ROADMAP, FROM and TO together, or none of them"),
            };
            var roadmap = Inputs.LoadRoadmap(file, terminal);
            var result = await AskAsync(file, roadmap, from, to, terminal);
            if (parsed.GetValue(json))
            {
                terminal.WriteJson(PlanJson.Of(result, roadmap));
            }
            else if (result.Route is { } route)
            {
                RoutePrinter.Print(terminal, route);
            }

            return PlanCommand.Conclude(result, terminal);
        });
        return command;
    }

    private static async Task<PlanResult> AskAsync(
        string file, Roadmap roadmap, string from, string to, Terminal terminal)
    {
        var (start, goal) = (LocationText.Parse(from, roadmap), LocationText.Parse(to, roadmap));
        var request = DemoMessages.Request(start, goal);
        string[] apart =
        [
            "--ros-args", "-r", $"__ns:=/demo_{Guid.NewGuid():N}", "-r", "/diagnostics:=diagnostics",
            "-r", "/parameter_events:=parameter_events", "--disable-rosout-logs", "--log-level", "error",
        ];
        RosContext Join(params string[] more) => new(new()
        {
            Arguments = RosArguments.Parse([.. apart, .. more]),
            DomainId = Domain,
            LoopbackOnly = true,
            Console = terminal.Error,
        });

        try
        {
            var quoted = $"'{file.Replace("'", "''", StringComparison.Ordinal)}'";
            var trustsZ = (start.Pose?.Z ?? goal.Pose?.Z) is null ? "false" : "true";
            using var server = Join("-p", $"roadmap:={quoted}", "-p", "watch:=false", "-p", $"trust_z:={trustsZ}");
            using var planner = new PlannerNode(server);
            using var caller = Join();
            var client =
                caller.CreateNode("client").CreateClient<PlanRequestMsg, PlanResponseMsg>($"{planner.FullName}/plan");
            await terminal.Error.WriteLineAsync($"Started the planner node on {file}");
            await terminal.Error.WriteLineAsync($"Calling its ~/plan service over DDS on 127.0.0.1: {from} to {to}\n");
            using var patience = new CancellationTokenSource(Patience);
            return DemoMessages.Result(await client.CallAsync(request, patience.Token), request, roadmap);
        }
        catch (RosException failure)
        {
            throw new BadInputException(failure.Message);
        }
        catch (OperationCanceledException)
        {
            throw new BadInputException(
                $"no reply within {Patience.TotalSeconds} s: is the loopback interface up, and UDP allowed on it?");
        }
    }
}
