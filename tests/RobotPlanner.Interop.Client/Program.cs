// A client of the planner on Fast DDS. It speaks the line protocol that tests/interop/harness.py describes.
using System.Globalization;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

using var context = new RosContext();
using var node = context.CreateNode($"client_{Environment.ProcessId}");
var plan = node.CreateClient<PlanRequestMsg, PlanResponseMsg>("/robot_planner/plan");
ServiceClient<UpdateArcsRequestMsg, UpdateArcsResponseMsg>? update = null;
ServiceClient<TriggerRequestMsg, TriggerResponseMsg>? reload = null;

while (Console.ReadLine()?.Split(' ') is [var seconds, .. var command])
{
    using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Number(seconds)));
    try
    {
        Console.WriteLine(await (command switch
        {
            ["plan", var start, var goal, var resolution] => Plan(start, goal, Number(resolution), patience.Token),
            ["close", .. var arcs] => Close(arcs, patience.Token),
            ["reload"] => Reload(patience.Token),
            _ => throw new FormatException($"Not a command: {string.Join(' ', command)}"),
        }));
    }
    catch (OperationCanceledException)
    {
        Console.WriteLine("timeout");
    }
}

static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

async Task<string> Plan(string start, string goal, double resolution, CancellationToken patience)
{
    var reply = await plan.CallAsync(new() { StartId = start, GoalId = goal, PathResolution = resolution }, patience);
    var route = reply.Route;
    return $"{reply.Status} {route.Revision} {route.Score} {route.Path.Poses.Length} "
        + string.Join(' ', route.Waypoints);
}

async Task<string> Close(string[] arcs, CancellationToken patience)
{
    update ??= node.CreateClient<UpdateArcsRequestMsg, UpdateArcsResponseMsg>("/robot_planner/update_arcs");
    var reply = await update.CallAsync(new() { ResetAll = true, Close = arcs }, patience);
    return $"{reply.Status} {reply.Revision}";
}

async Task<string> Reload(CancellationToken patience)
{
    reload ??= node.CreateClient<TriggerRequestMsg, TriggerResponseMsg>("/robot_planner/reload");
    var reply = await reload.CallAsync(new(), patience);
    return reply.Success ? "0" : reply.Message;
}
