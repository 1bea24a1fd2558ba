using System.Diagnostics;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>One request on its way to a reply: the one place where failures become a status and a message.</summary>
/// <param name="context">Where it is counted and logged.</param>
/// <param name="service">The service's short name.</param>
/// <param name="refuse">Sends a reply that has only a status and a message.</param>
internal sealed class Call(ServiceContext context, string service, Action<byte, string> refuse)
{
    private bool finished;

    /// <summary>The <see cref="Stopwatch"/> timestamp of its arrival.</summary>
    public long ArrivedAt { get; } = Stopwatch.GetTimestamp();

    /// <summary>Refuses the request as invalid if it has a fault, and says whether it may go on.</summary>
    public bool Admit(string? fault)
    {
        if (fault is not null)
        {
            Refuse(PlanResponseMsg.INVALID_REQUEST, fault);
        }

        return fault is null;
    }

    /// <summary>Runs the work in a queue, or refuses at once if that is full.</summary>
    public void Queue(WorkQueue queue, Action work)
    {
        if (!queue.TryAdd(() => Guard(work)))
        {
            Refuse(PlanResponseMsg.BUSY, $"{context.Limits.Queued} requests are waiting already; try again later");
        }
    }

    /// <summary>Runs the work, and sees that the client gets a reply even if it throws.</summary>
    public void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (TransformException missing)
        {
            Refuse(PlanRouteResponseMsg.NO_TRANSFORM, missing.Message);
        }
        catch (RefusedException refusal)
        {
            Refuse(refusal.Status, refusal.Message);
        }
        catch (Exception failure)
        {
            context.Failed(failure);
            if (!finished)
            {
                Refuse(PlanResponseMsg.INTERNAL_ERROR, "the node failed on this request; its log has the cause");
            }
        }
    }

    public void Refuse(byte status, string message)
    {
        refuse(status, message);
        Finish(status, message);
    }

    /// <summary>Notes that the reply has gone.</summary>
    public void Finish(byte status, string message)
    {
        finished = true;
        context.Statistics.Record(service, Replies.StatusName(status), ArrivedAt);
        if (status != PlanResponseMsg.OK)
        {
            context.Refused($"{service}: {Replies.StatusName(status)}: {message}");
        }
    }
}
