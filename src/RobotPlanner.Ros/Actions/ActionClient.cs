using System.Collections.Concurrent;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Sends goals to an action server, and follows each to its end. Thread safe.</summary>
internal sealed class ActionClient<TGoal, TResult, TFeedback> : IDisposable
    where TGoal : IVaryingMessage<TGoal>
    where TResult : IVaryingMessage<TResult>, new()
    where TFeedback : IVaryingMessage<TFeedback>
{
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(100);

    private readonly Endpoints endpoints;
    private readonly ConcurrentDictionary<Guid, Action<TFeedback>> listeners = [];
    private readonly ServiceClient<CancelGoalRequestMsg, CancelGoalResponseMsg> cancels;
    private readonly VaryingClient<
        ActionMessages<TGoal, TResult, TFeedback>.GoalRequest,
        ActionMessages<TGoal, TResult, TFeedback>.GoalResponse> goals;

    private readonly VaryingClient<
        ActionMessages<TGoal, TResult, TFeedback>.ResultRequest,
        ActionMessages<TGoal, TResult, TFeedback>.ResultResponse> results;

    /// <param name="node">The node that calls.</param>
    /// <param name="name">The name of the action.</param>
    /// <param name="layout">The layout of the action's messages, if they vary between releases.</param>
    public ActionClient(RosNode node, string name, Layout? layout = null)
    {
        name = node.ResolveName(name);
        endpoints = (layout ?? Layout.Humble).On(node);
        endpoints.Subscribe<ActionMessages<TGoal, TResult, TFeedback>.FeedbackMessage>(
            $"{name}/_action/feedback", message => listeners.GetValueOrDefault(message.Id)?.Invoke(message.Feedback));
        cancels = endpoints.Own(
            node.CreateClient<CancelGoalRequestMsg, CancelGoalResponseMsg>($"{name}/_action/cancel_goal"));
        results = endpoints.Connect<
            ActionMessages<TGoal, TResult, TFeedback>.ResultRequest,
            ActionMessages<TGoal, TResult, TFeedback>.ResultResponse>($"{name}/_action/get_result");
        goals = endpoints.Connect<
            ActionMessages<TGoal, TResult, TFeedback>.GoalRequest,
            ActionMessages<TGoal, TResult, TFeedback>.GoalResponse>($"{name}/_action/send_goal");
    }

    /// <summary>How long a server has to appear and accept a goal, and to end one that is canceled.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Whether a server has been discovered. One that was killed counts until its lease runs out.</summary>
    public bool IsAvailable => goals.IsAvailable() && results.IsAvailable() && cancels.IsAvailable;

    public async Task WaitForServerAsync(CancellationToken cancellation = default)
    {
        while (!IsAvailable)
        {
            await Task.Delay(5, cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>Sends a goal and waits for its end.</summary>
    /// <param name="goal">The goal.</param>
    /// <param name="onFeedback">Called on the node's thread.</param>
    /// <param name="cancellation">Cancels the goal on the server. The outcome is still returned.</param>
    /// <exception cref="ObjectDisposedException">The client was disposed first.</exception>
    public async Task<ActionOutcome<TResult>> RunAsync(
        TGoal goal, Action<TFeedback>? onFeedback = null, CancellationToken cancellation = default)
    {
        var id = Guid.NewGuid();
        listeners[id] = onFeedback ?? (_ => { });
        try
        {
            return await SendAsync(id, goal, cancellation).ConfigureAwait(false) is { } ending
                ? new(ending, new())
                : await FollowAsync(id, cancellation).ConfigureAwait(false);
        }
        finally
        {
            listeners.TryRemove(id, out _);
        }
    }

    public void Dispose() => endpoints.Dispose();

    /// <summary>Returns null once the goal is accepted, or else how it ended.</summary>
    private async Task<GoalEnding?> SendAsync(Guid id, TGoal goal, CancellationToken cancellation)
    {
        using var patience = new CancellationTokenSource(Patience);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(patience.Token, cancellation);
        await WaitForServerAsync(either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (either.IsCancellationRequested)
        {
            return cancellation.IsCancellationRequested ? GoalEnding.Canceled : GoalEnding.Lost;
        }

        try
        {
            // A goal that is on its way can only be canceled once it is accepted, so the caller's token must wait.
            var response = await goals.CallAsync(new(id, goal), patience.Token).ConfigureAwait(false);
            return response.Accepted ? null : GoalEnding.Rejected;
        }
        catch (OperationCanceledException)
        {
            // Only the answer may have been lost, and a robot must not drive on a goal that nobody follows.
            _ = CancelAsync(id);
            return GoalEnding.Lost;
        }
    }

    private async Task<ActionOutcome<TResult>> FollowAsync(Guid id, CancellationToken cancellation)
    {
        using var giveUp = new CancellationTokenSource();
        using var canceling = cancellation.Register(() =>
        {
            giveUp.CancelAfter(Patience);
            _ = CancelAsync(id);
        });
        while (!giveUp.IsCancellationRequested && IsAvailable)
        {
            // The result is asked for again now and then, since a server that has restarted never answers the old call.
            using var round = CancellationTokenSource.CreateLinkedTokenSource(giveUp.Token);
            round.CancelAfter(3 * Patience);
            var call = results.CallAsync(new(id), round.Token);
            while (!call.IsCompleted && IsAvailable)
            {
                await ((Task)call).WaitAsync(WatchPeriod, CancellationToken.None)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            await round.CancelAsync().ConfigureAwait(false);
            try
            {
                var response = await call.ConfigureAwait(false);
                return new(EndingOf(response.State), response.Result);
            }
            catch (OperationCanceledException)
            {
                // The loop's condition tells a round that is over from a server that is gone.
            }
        }

        // A server that was only out of reach may be back in time to hear this.
        _ = CancelAsync(id);
        return new(GoalEnding.Lost, new());
    }

    private static GoalEnding EndingOf(GoalState state) => state switch
    {
        GoalState.Succeeded => GoalEnding.Succeeded,
        GoalState.Aborted => GoalEnding.Aborted,
        GoalState.Canceled => GoalEnding.Canceled,
        _ => GoalEnding.Lost,
    };

    private async Task CancelAsync(Guid id)
    {
        using var patience = new CancellationTokenSource(Patience);
        Task call = cancels.CallAsync(new() { GoalInfo = { GoalId = id.ToMessage() } }, patience.Token);
        await call.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
