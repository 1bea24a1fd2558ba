using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>Answers <c>~/update_arcs</c> and <c>~/reload</c>, each in order of arrival. Thread-safe.</summary>
/// <remarks>They have a queue each, so that a closure never waits for a large file to be read.</remarks>
internal sealed class EditingServices(LivePlanner live, RoadmapReloader reloader, ServiceContext context) : IDisposable
{
    private readonly WorkQueue updates = context.CreateQueue("updates", 1);
    private readonly WorkQueue reloads = context.CreateQueue("reloads", 1);

    public void UpdateArcs(UpdateArcsRequestMsg request, Action<UpdateArcsResponseMsg> send)
    {
        void Send(byte status, string message, ulong revision) => send(new()
        {
            Success = status == UpdateArcsResponseMsg.OK,
            Status = status,
            Message = message,
            Revision = revision,
        });

        var call = new Call(context, "update_arcs", (status, message) => Send(status, message, live.Current.Revision));
        List<(string, FuzzyEnergy)> prices = [];
        if (!call.Admit(context.EditRefusal ?? context.Limits.Check(request) ?? ReadPrices(request.Reprice, prices)))
        {
            return;
        }

        var update = new ArcUpdate
        {
            Close = request.Close,
            Reopen = request.Reopen,
            Reprice = prices,
            Reset = request.Reset,
            ResetAll = request.ResetAll,
        };
        call.Queue(updates, () =>
        {
            var (result, revision) = live.Update(update);
            var message = Fault.Printable(result.Message);
            Send((byte)result.Status, message, revision);
            call.Finish((byte)result.Status, message);
        });
    }

    public void Reload(Action<TriggerResponseMsg> send)
    {
        var call = new Call(context, "reload", (_, message) => send(new() { Message = message }));
        if (!call.Admit(context.EditRefusal))
        {
            return;
        }

        call.Queue(reloads, () =>
        {
            var (success, message) = reloader.Reload(live);
            send(new() { Success = success, Message = message });
            call.Finish(success ? PlanResponseMsg.OK : PlanResponseMsg.NO_ROADMAP, "the file cannot be served");
        });
    }

    public void Dispose()
    {
        updates.Dispose();
        reloads.Dispose();
    }

    /// <summary>Fills <paramref name="prices"/>, or returns the first fault.</summary>
    private static string? ReadPrices(ArcPriceMsg[] messages, List<(string, FuzzyEnergy)> prices)
    {
        foreach (var message in messages)
        {
            if (!ArcUpdate.TryReadPrice(message.Lower, message.Upper, out var energy, out var error))
            {
                return $"the price of {Names.List([message.Arc])}: {error}";
            }

            prices.Add((message.Arc, energy));
        }

        return null;
    }
}
