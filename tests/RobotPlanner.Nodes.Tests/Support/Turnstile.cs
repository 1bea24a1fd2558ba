using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Nodes.Tests;

/// <summary>A map with no walls that holds up every request by pose until it is opened.</summary>
internal sealed class Turnstile : IObstacleMap, IDisposable
{
    private readonly ManualResetEventSlim open = new();
    private int waiting;

    /// <summary>How many requests are held up.</summary>
    public int Waiting => Volatile.Read(ref waiting);

    public bool Blocks(Position start, Position finish, string? floor)
    {
        Interlocked.Increment(ref waiting);
        Wait.For(open);
        Interlocked.Decrement(ref waiting);
        return false;
    }

    public void Open() => open.Set();

    public void Dispose() => Open();
}
