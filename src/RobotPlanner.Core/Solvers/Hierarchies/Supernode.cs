namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// Waypoints of consecutive ranks that share their upper neighbours: one node of a <see cref="Topology"/>'s tree.
/// </summary>
/// <remarks>
/// Its <i>front</i> lists its boundary, which is those neighbours, and then its own members, all by rank. Each member
/// has a shortcut to and from everything before it in the front, so the front can be worked on as one dense matrix.
/// </remarks>
internal struct Supernode
{
    public const int None = -1;

    public int Parent;

    /// <summary>The index that follows its descendants, which come right after it.</summary>
    public int End;

    /// <summary>The rank of its first member.</summary>
    public int FirstRank;

    /// <summary>How many members its ancestors have.</summary>
    public int Depth;

    /// <summary>Where its front starts in the topology's lists.</summary>
    public int FrontStart;

    public int BoundarySize;

    public int MemberCount;

    public readonly int FrontSize => BoundarySize + MemberCount;

    /// <summary>The rank of the member at a position in the front.</summary>
    public readonly int RankAt(int position) => FirstRank + position - BoundarySize;

    /// <summary>The depth of the member at a position in the front, which none of its ancestors shares.</summary>
    public readonly int DepthAt(int position) => Depth + position - BoundarySize;

    public readonly int PositionOf(int rank) => BoundarySize + rank - FirstRank;
}
