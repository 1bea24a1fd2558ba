namespace RobotPlanner.Nodes.Live;

/// <summary>The requests that want prices to stay as they are until they have answered. Thread-safe.</summary>
internal sealed class PriceHolds
{
    private readonly object gate = new();
    private readonly HashSet<Hold> holds = [];

    public IDisposable Take()
    {
        var hold = new Hold(this);
        lock (gate)
        {
            holds.Add(hold);
        }

        return hold;
    }

    /// <summary>Waits until there is no hold, or for so long at most.</summary>
    public void WaitForRelease(TimeSpan longest)
    {
        lock (gate)
        {
            if (holds.Count > 0)
            {
                Monitor.Wait(gate, longest);
            }
        }
    }

    private sealed class Hold(PriceHolds owner) : IDisposable
    {
        public void Dispose()
        {
            lock (owner.gate)
            {
                if (owner.holds.Remove(this) && owner.holds.Count == 0)
                {
                    Monitor.PulseAll(owner.gate);
                }
            }
        }
    }
}
