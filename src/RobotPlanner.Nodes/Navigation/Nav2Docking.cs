using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>Calls Nav2's docking server, which knows each charger by its waypoint's id. One call at a time.</summary>
internal sealed class Nav2Docking(RosNode node, Layout layout) : IDisposable
{
    private readonly ActionClient<DockRobotGoalMsg, DockRobotResultMsg, DockRobotFeedbackMsg> docks =
        new(node, "dock_robot", layout);

    private readonly ActionClient<UndockRobotGoalMsg, UndockRobotResultMsg, UndockRobotFeedbackMsg> undocks =
        new(node, "undock_robot", layout);

    private bool isDocked;

    public bool IsAvailable => docks.IsAvailable;

    /// <summary>Null where the back end needs the docking messages installed, and they are not.</summary>
    public static Nav2Docking? TryCreate(RosNode node, Layout layout)
    {
        try
        {
            return new(node, layout);
        }
        catch (RosException missing)
        {
            node.Logger.Warn($"Going on without docking: {missing.Message}");
            return null;
        }
    }

    /// <exception cref="RefusedException">Docking failed.</exception>
    public async Task DockAsync(string charger, CancellationToken cancellation)
    {
        var goal = new DockRobotGoalMsg { DockId = charger };
        var (ending, result) = await docks.RunAsync(goal, null, cancellation).ConfigureAwait(false);
        isDocked = ending == GoalEnding.Succeeded && result.Success;
        if (!isDocked)
        {
            throw Failure($"dock at {charger}", ending, result.ErrorCode);
        }
    }

    /// <summary>Leaves the dock if the robot was docked here, or its battery says that it is on one.</summary>
    /// <exception cref="RefusedException">It was docked here, and could not leave.</exception>
    public async Task UndockAsync(bool isPluggedIn, CancellationToken cancellation)
    {
        if (!isDocked && !(isPluggedIn && undocks.IsAvailable))
        {
            return;
        }

        var (ending, result) = await undocks.RunAsync(new(), null, cancellation).ConfigureAwait(false);
        if (ending == GoalEnding.Succeeded)
        {
            isDocked = false;
        }
        else if (!cancellation.IsCancellationRequested)
        {
            // Someone may free the robot by hand, so the next goal does not insist.
            var failure = Failure("undock", ending, result.ErrorCode);
            if (Interlocked.Exchange(ref isDocked, false))
            {
                throw failure;
            }

            node.Logger.Warn($"Driving off all the same: {failure.Message}");
        }
    }

    public void Dispose()
    {
        docks.Dispose();
        undocks.Dispose();
    }

    private static RefusedException Failure(string task, GoalEnding ending, ushort code) => new(
        GoToResultMsg.CHARGING_FAILED,
        $"the docking server did not {task}: {ending.ToString().ToLowerInvariant()}, with error code {code}");
}
