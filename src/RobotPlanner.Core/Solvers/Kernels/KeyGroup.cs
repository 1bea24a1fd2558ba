using System.Runtime.CompilerServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>The innermost loop of both fast solvers, on eight vectors of keys that stay in registers.</summary>
internal static unsafe class KeyGroup<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>The keys in a group.</summary>
    public static int Size => 8 * TLanes.Count;

    /// <summary>Writes the least of some keys and of each source's keys plus its weight.</summary>
    /// <param name="initial">The keys to start from.</param>
    /// <param name="origin">What the sources are counted from.</param>
    /// <param name="sources">Where each source's keys are.</param>
    /// <param name="weights">Each source's weight.</param>
    /// <param name="count">How many sources there are.</param>
    /// <param name="result">Where to write, which may be where any keys are read.</param>
    /// <param name="bytes">Where to write a byte of each result, as <see cref="ILanes{TSelf, T}"/> packs them.</param>
    /// <param name="mask">The bits of that byte.</param>
    [MethodImpl(Compile.Hot)]
    public static void Gather(
        T* initial, T* origin, int* sources, T* weights, nint count, T* result, byte* bytes = null, T mask = default)
    {
        nint width = TLanes.Count;
        TLanes k0 = TLanes.Load(initial), k1 = TLanes.Load(initial + width);
        TLanes k2 = TLanes.Load(initial + (2 * width)), k3 = TLanes.Load(initial + (3 * width));
        TLanes k4 = TLanes.Load(initial + (4 * width)), k5 = TLanes.Load(initial + (5 * width));
        TLanes k6 = TLanes.Load(initial + (6 * width)), k7 = TLanes.Load(initial + (7 * width));
        for (nint i = 0; i < count; i++)
        {
            var keys = origin + sources[i];
            var weight = TLanes.Broadcast(weights[i]);
            k0 = TLanes.Relax(k0, weight, TLanes.Load(keys));
            k1 = TLanes.Relax(k1, weight, TLanes.Load(keys + width));
            k2 = TLanes.Relax(k2, weight, TLanes.Load(keys + (2 * width)));
            k3 = TLanes.Relax(k3, weight, TLanes.Load(keys + (3 * width)));
            k4 = TLanes.Relax(k4, weight, TLanes.Load(keys + (4 * width)));
            k5 = TLanes.Relax(k5, weight, TLanes.Load(keys + (5 * width)));
            k6 = TLanes.Relax(k6, weight, TLanes.Load(keys + (6 * width)));
            k7 = TLanes.Relax(k7, weight, TLanes.Load(keys + (7 * width)));
        }

        TLanes.Store(k0, result);
        TLanes.Store(k1, result + width);
        TLanes.Store(k2, result + (2 * width));
        TLanes.Store(k3, result + (3 * width));
        TLanes.Store(k4, result + (4 * width));
        TLanes.Store(k5, result + (5 * width));
        TLanes.Store(k6, result + (6 * width));
        TLanes.Store(k7, result + (7 * width));
        if (bytes is not null)
        {
            var bits = TLanes.Broadcast(mask);
            var packed = TLanes.AppendByte(TLanes.AppendByte(default, k7, 0, bits), k6, 0, bits);
            packed = TLanes.AppendByte(TLanes.AppendByte(packed, k5, 0, bits), k4, 0, bits);
            packed = TLanes.AppendByte(TLanes.AppendByte(packed, k3, 0, bits), k2, 0, bits);
            packed = TLanes.AppendByte(TLanes.AppendByte(packed, k1, 0, bits), k0, 0, bits);
            TLanes.StoreBytes(packed, bytes);
        }
    }
}
