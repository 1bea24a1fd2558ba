namespace RobotPlanner.Formats;

/// <summary>
/// Holds arc ids to their rule: an id names one lane, which is one arc or two that are each other's reverse.
/// </summary>
/// <typeparam name="TPlace">What tells where an id was first used.</typeparam>
internal sealed class ArcIds<TPlace>
    where TPlace : struct
{
    private readonly Dictionary<string, (int From, int To, bool IsPaired, TPlace Place)> lanes = [];

    /// <summary>Records a use of an id. Returns the place of the first use if this one breaks the rule.</summary>
    public TPlace? Claim(string id, int from, int to, bool twoWay, TPlace place)
    {
        if (lanes.TryAdd(id, (from, to, twoWay, place)))
        {
            return null;
        }

        var lane = lanes[id];
        if (twoWay || lane.IsPaired || lane.From != to || lane.To != from)
        {
            return lane.Place;
        }

        lanes[id] = lane with { IsPaired = true };
        return null;
    }
}
