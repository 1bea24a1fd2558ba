using System.Diagnostics.CodeAnalysis;

namespace RobotPlanner.Ros;

/// <summary>A goal that an action server has accepted. Only the first ending counts. Thread safe.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source without a timer holds nothing to release.")]
internal sealed class ServerGoal<TGoal, TResult, TFeedback>(
    TGoal request, Action<TFeedback> publish, Action<GoalState, TResult> end)
{
    private readonly CancellationTokenSource stopping = new();
    private readonly TaskCompletionSource heard = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool cancelRequested;
    private int ended;

    public TGoal Request => request;

    /// <summary>Signals that the goal is canceled or preempted, or that its server stops.</summary>
    public CancellationToken Stopping => stopping.Token;

    /// <summary>Whether a client asked to cancel the goal.</summary>
    public bool IsCancelRequested => cancelRequested;

    /// <summary>
    /// Completes when a client asks for the result, which shows that it knows of the acceptance. A client drops
    /// feedback that comes earlier.
    /// </summary>
    public Task Heard => heard.Task;

    public bool HasEnded => Volatile.Read(ref ended) != 0;

    public void Publish(TFeedback feedback)
    {
        if (!HasEnded)
        {
            publish(feedback);
        }
    }

    public void Succeed(TResult result) => End(GoalState.Succeeded, result);

    public void Abort(TResult result) => End(GoalState.Aborted, result);

    /// <summary>Ends the goal as canceled if a client asked for that, and otherwise as aborted.</summary>
    public void Stop(TResult result) => End(cancelRequested ? GoalState.Canceled : GoalState.Aborted, result);

    internal void MarkHeard() => heard.TrySetResult();

    internal void MarkCanceling() => cancelRequested = true;

    /// <summary>Signals <see cref="Stopping"/>, whose callbacks run in the thread pool.</summary>
    internal void Interrupt() => _ = stopping.CancelAsync();

    private void End(GoalState state, TResult result)
    {
        if (Interlocked.Exchange(ref ended, 1) == 0)
        {
            end(state, result);
        }
    }
}
