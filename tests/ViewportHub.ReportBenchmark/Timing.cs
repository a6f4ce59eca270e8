using System.Diagnostics;

namespace ViewportHub.ReportBenchmark;

/// <summary>Milliseconds. The CPU time is this process's, without PostgreSQL's.</summary>
internal sealed record Timing(double Wall, double Cpu)
{
    public static async Task<Timing> OfAsync(Func<Task> work)
    {
        var (start, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        await work();
        return new(Stopwatch.GetElapsedTime(start).TotalMilliseconds, (Environment.CpuUsage.TotalTime - cpu).TotalMilliseconds);
    }
}
