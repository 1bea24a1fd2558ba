using System.Globalization;

namespace RobotPlanner.Formats.Peers.Nav2;

/// <summary>
/// Gives nodes and edges numbers that are unique among both, as Nav2's one list of blocked ids needs.
/// </summary>
/// <param name="greatestKept">The greatest id that is kept as it is.</param>
internal sealed class Nav2Ids(uint greatestKept)
{
    /// <summary>The greatest id that Nav2's requests and results can carry.</summary>
    public const uint GreatestInMessages = ushort.MaxValue;

    private readonly HashSet<uint> taken = [];
    private uint next;

    public uint Greatest => taken.Count > 0 ? taken.Max() : 0;

    /// <summary>
    /// Claims the number that an id spells, if it is one and is free. <c>007</c> is a name, not a number.
    /// </summary>
    public uint? Keep(string? id) =>
        id is "0" or [not '0', ..] && id.All(char.IsAsciiDigit)
        && uint.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number <= greatestKept && taken.Add(number)
            ? number
            : null;

    /// <summary>Claims the least free number.</summary>
    public uint Next()
    {
        while (!taken.Add(next))
        {
            next++;
        }

        return next;
    }
}
