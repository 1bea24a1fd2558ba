using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Serves an action over three services and two topics. Its memory is bounded. Thread safe.</summary>
internal sealed class ActionServer<TGoal, TResult, TFeedback> : IDisposable
    where TGoal : IVaryingMessage<TGoal>
    where TResult : IVaryingMessage<TResult>, new()
    where TFeedback : IVaryingMessage<TFeedback>
{
    /// <summary>How many goals may run at once. More are rejected.</summary>
    public const int MostRunning = 256;

    /// <summary>How many results are kept that nobody has fetched yet.</summary>
    public const int MostUnfetched = 256;

    /// <summary>How many ended goals stay on the status topic, and how many fetched results are kept.</summary>
    public const int MostRecent = 8;

    private const int MostWaitingPerGoal = 32;

    private readonly RosNode node;
    private readonly Func<ServerGoal<TGoal, TResult, TFeedback>, Task> execute;
    private readonly ActionServerOptions<TGoal> options;
    private readonly Endpoints endpoints;
    private readonly Publisher<GoalStatusArrayMsg> status;
    private readonly Action<ActionMessages<TGoal, TResult, TFeedback>.FeedbackMessage> publishFeedback;
    private readonly ThrottledLog overloads;
    private readonly Lock gate = new();
    private readonly Dictionary<Guid, Entry> goals = [];
    private readonly List<Entry> running = [];
    private readonly List<Entry> unfetched = [];
    private readonly List<Entry> fetched = [];
    private readonly Queue<GoalStatusMsg> recent = [];
    private bool statusIsDue;
    private bool publishing;

    /// <param name="node">The node that offers the action.</param>
    /// <param name="name">The name of the action.</param>
    /// <param name="execute">
    /// Works on an accepted goal. It starts on the receiving thread, so it must yield before anything slow. If its task
    /// ends before the goal does, the goal is stopped with an empty result.
    /// </param>
    /// <param name="options">Which goals are taken.</param>
    public ActionServer(
        RosNode node,
        string name,
        Func<ServerGoal<TGoal, TResult, TFeedback>, Task> execute,
        ActionServerOptions<TGoal>? options = null)
    {
        this.node = node;
        this.execute = execute;
        this.options = options ?? new();
        overloads = new(node.Logger, LogLevel.Warn);
        name = node.ResolveName(name);
        endpoints = this.options.Layout.On(node);
        status = endpoints.Own(node.CreatePublisher<GoalStatusArrayMsg>($"{name}/_action/status", Qos.Latched));
        publishFeedback =
            endpoints.Advertise<ActionMessages<TGoal, TResult, TFeedback>.FeedbackMessage>($"{name}/_action/feedback");
        endpoints.Own(node.CreateDirectService<CancelGoalRequestMsg, CancelGoalResponseMsg>(
            $"{name}/_action/cancel_goal", Cancel));
        endpoints.Serve<
            ActionMessages<TGoal, TResult, TFeedback>.ResultRequest,
            ActionMessages<TGoal, TResult, TFeedback>.ResultResponse>(
            $"{name}/_action/get_result",
            (request, send) => GetResult(request.Id, (state, result) => send(new(state, result))));
        endpoints.Serve<
            ActionMessages<TGoal, TResult, TFeedback>.GoalRequest,
            ActionMessages<TGoal, TResult, TFeedback>.GoalResponse>(
            $"{name}/_action/send_goal",
            (request, send) => Receive(request.Id, request.Goal, (accepted, stamp) => send(new(accepted, stamp))));
    }

    /// <summary>Tells every running goal to stop.</summary>
    public void StopAll() => Running().ForEach(entry => entry.Goal.Interrupt());

    /// <summary>Aborts the running goals, so that no client waits for ever, and withdraws the action.</summary>
    public void Dispose()
    {
        foreach (var entry in Running())
        {
            entry.Goal.Interrupt();
            entry.Goal.Abort(new());
        }

        endpoints.Dispose();
    }

    private List<Entry> Running()
    {
        lock (gate)
        {
            return [.. running];
        }
    }

    private void Receive(Guid id, TGoal request, Action<bool, TimeMsg> respond)
    {
        var info = new GoalInfoMsg { GoalId = id.ToMessage(), Stamp = node.Clock.Stamp() };
        var goal = new ServerGoal<TGoal, TResult, TFeedback>(
            request, feedback => publishFeedback(new(id, feedback)), (state, result) => End(id, state, result));
        var accepted = options.Accept(request) && TryAdd(new(id, info, goal));
        respond(accepted, info.Stamp);
        if (!accepted)
        {
            return;
        }

        _ = RunAsync(goal);

        // A goal that is over already has been announced, which saves quick goals a message.
        if (!goal.HasEnded)
        {
            PublishStatus();
        }
    }

    private bool TryAdd(Entry entry)
    {
        lock (gate)
        {
            if (running.Count < MostRunning && goals.TryAdd(entry.Id, entry))
            {
                if (options.Preempts)
                {
                    running.ForEach(other => other.Goal.Interrupt());
                }

                running.Add(entry);
                return true;
            }
        }

        overloads.Write($"Rejected a goal: its id is in use, or {MostRunning} goals are running already");
        return false;
    }

    private async Task RunAsync(ServerGoal<TGoal, TResult, TFeedback> goal)
    {
        try
        {
            await execute(goal).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (goal.Stopping.IsCancellationRequested)
        {
            // This is one of the ways in which a handler may stop.
        }
        catch (Exception failure)
        {
            node.Report(failure);
        }

        node.Guard(() => goal.Stop(new()));
    }

    private void End(Guid id, GoalState state, TResult result)
    {
        Action<GoalState, TResult>[] waiting;
        lock (gate)
        {
            var entry = goals[id];
            entry.State = state;
            entry.Result = result;
            waiting = [.. entry.Waiting];
            entry.Waiting.Clear();
            running.Remove(entry);
            Keep(entry, isFetched: waiting.Length > 0);
            recent.Enqueue(entry.Status);
            if (recent.Count > MostRecent)
            {
                recent.Dequeue();
            }
        }

        Array.ForEach(waiting, send => send(state, result));
        PublishStatus();
    }

    private void Keep(Entry entry, bool isFetched)
    {
        var kept = isFetched ? fetched : unfetched;
        kept.Add(entry);
        if (kept.Count > (isFetched ? MostRecent : MostUnfetched))
        {
            goals.Remove(kept[0].Id);
            kept.RemoveAt(0);
        }
    }

    private void GetResult(Guid id, Action<GoalState, TResult> send)
    {
        Entry? entry;
        lock (gate)
        {
            if (goals.TryGetValue(id, out entry) && entry.Result is null)
            {
                // A client may ask again and again, and then waits for the latest answer only.
                if (entry.Waiting.Count == MostWaitingPerGoal)
                {
                    entry.Waiting.Dequeue();
                }

                entry.Waiting.Enqueue(send);
                entry.Goal.MarkHeard();
                return;
            }

            if (entry is not null && unfetched.Remove(entry))
            {
                Keep(entry, isFetched: true);
            }
        }

        send(entry?.State ?? GoalState.Unknown, entry is null ? new() : entry.Result!);
    }

    /// <summary>Cancels the goal with an id and those accepted up to a time; all if neither is given.</summary>
    private void Cancel(CancelGoalRequestMsg request, Responder<CancelGoalResponseMsg> responder)
    {
        var id = request.GoalInfo.GoalId.ToGuid();
        var until = request.GoalInfo.Stamp.ToTimeSpan();
        bool IsMeant(Entry entry) => until == TimeSpan.Zero
            ? id == Guid.Empty || entry.Id == id
            : entry.Id == id || entry.Info.Stamp.ToTimeSpan() <= until;

        List<Entry> meant;
        sbyte code;
        lock (gate)
        {
            meant = running.FindAll(IsMeant);
            meant.ForEach(entry => entry.State = GoalState.Canceling);
            meant.ForEach(entry => entry.Goal.MarkCanceling());
            code = meant.Count > 0 || id == Guid.Empty ? CancelGoalResponseMsg.ERROR_NONE
                : goals.ContainsKey(id) ? CancelGoalResponseMsg.ERROR_GOAL_TERMINATED
                : CancelGoalResponseMsg.ERROR_UNKNOWN_GOAL_ID;
        }

        responder.Send(new() { ReturnCode = code, GoalsCanceling = [.. meant.Select(entry => entry.Info)] });
        PublishStatus();
        meant.ForEach(entry => entry.Goal.Interrupt());
    }

    /// <summary>
    /// Publishes the goals' states. One thread at a time does so, and repeats it for changes made meanwhile, so the
    /// latched message is the latest although no lock is held while sending.
    /// </summary>
    private void PublishStatus()
    {
        lock (gate)
        {
            statusIsDue = true;
            if (publishing)
            {
                return;
            }

            publishing = true;
        }

        while (TakeDueStatus() is { } message)
        {
            node.Guard(() => status.Publish(message));
        }
    }

    private GoalStatusArrayMsg? TakeDueStatus()
    {
        lock (gate)
        {
            publishing = statusIsDue;
            statusIsDue = false;
            return publishing ? new() { StatusList = [.. recent, .. running.Select(entry => entry.Status)] } : null;
        }
    }

    private sealed class Entry(Guid id, GoalInfoMsg info, ServerGoal<TGoal, TResult, TFeedback> goal)
    {
        public Guid Id => id;

        public GoalInfoMsg Info => info;

        public ServerGoal<TGoal, TResult, TFeedback> Goal => goal;

        public GoalState State { get; set; } = GoalState.Executing;

        /// <summary>Null until the goal has ended.</summary>
        public TResult? Result { get; set; }

        /// <summary>The ways back to the clients that have asked for the result.</summary>
        public Queue<Action<GoalState, TResult>> Waiting { get; } = [];

        public GoalStatusMsg Status => new() { GoalInfo = info, Status = (sbyte)State };
    }
}
