using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Runs a service's handler where its options say, and refuses requests beyond the limit.</summary>
internal sealed class RequestQueue<TRequest, TResponse>(
    Executor executor,
    string name,
    Func<TRequest, ValueTask<TResponse>> handler,
    ServiceOptions<TRequest, TResponse> options) : IDisposable
    where TResponse : class, IRosMessage<TResponse>
{
    private readonly ThrottledLog overloads = new(executor.Logger, LogLevel.Warn);
    private readonly ThrottledLog failures = new(executor.Logger, LogLevel.Error);
    private readonly WorkQueue? workers =
        options.Concurrent ? new(name, Math.Max(2, Environment.ProcessorCount), int.MaxValue, executor.Report) : null;

    private int queued;

    public void Accept(TRequest request, Responder<TResponse> responder)
    {
        var quick = options.IsQuick?.Invoke(request) ?? false;
        if (Interlocked.Increment(ref queued) > options.MaxQueued)
        {
            Interlocked.Decrement(ref queued);
            Refuse(request, responder);
        }
        else if (quick)
        {
            _ = AnswerAsync(request, responder);
        }
        else if (workers is null)
        {
            executor.Post(() => _ = AnswerAsync(request, responder));
        }
        else
        {
            workers.TryAdd(() => _ = AnswerAsync(request, responder));
        }
    }

    public void Dispose() => workers?.Dispose();

    private void Refuse(TRequest request, Responder<TResponse> responder)
    {
        var fate = options.Refuse is null ? "Dropped" : "Refused";
        overloads.Write($"{fate} a request to {name}: {options.MaxQueued} are waiting already");
        if (options.Refuse is { } refuse)
        {
            responder.Send(refuse(request));
        }
    }

    private async Task AnswerAsync(TRequest request, Responder<TResponse> responder)
    {
        try
        {
            TResponse response;
            try
            {
                response = await handler(request).ConfigureAwait(false);
            }
            finally
            {
                // If the reply went first, a client that calls again at once could find its last request still counted.
                Interlocked.Decrement(ref queued);
            }

            responder.Send(response);
        }
        catch (Exception error)
        {
            Fail(request, responder, error);
        }
    }

    private void Fail(TRequest request, Responder<TResponse> responder, Exception error) => executor.Guard(() =>
    {
        failures.Write($"A request to {name} failed: {error}");
        if (options.Fail is { } fail)
        {
            responder.Send(fail(request, error));
        }
    });
}
