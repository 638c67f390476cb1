using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Deid.Pipeline.Measuring;

/// <summary>The CPU time of the calling thread, which does not grow while other threads have its core.</summary>
internal static class ThreadClock
{
    /// <summary>Where it is not, <see cref="Now"/> gives elapsed time.</summary>
    public static bool IsAvailable => OperatingSystem.IsLinux() || OperatingSystem.IsMacOS();

    /// <summary>In the ticks of <see cref="Stopwatch"/>.</summary>
    public static long Now()
    {
        if (!IsAvailable)
            return Stopwatch.GetTimestamp();
        int threadClock = OperatingSystem.IsLinux() ? 3 : 16;
        return GetTime(threadClock, out TimeSpec time) == 0
            ? (time.Seconds * Stopwatch.Frequency) + (time.Nanoseconds * Stopwatch.Frequency / 1_000_000_000)
            : throw new DeidException("this system does not give a thread's CPU time");
    }

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int GetTime(int clock, out TimeSpec time);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
