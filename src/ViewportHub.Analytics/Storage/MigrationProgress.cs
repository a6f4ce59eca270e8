using System.Diagnostics;

namespace ViewportHub.Analytics.Storage;

/// <summary>Runs a store's migrations statement by statement, and keeps saying where it is. One statement can take minutes.</summary>
internal static partial class MigrationProgress
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    /// <summary>The caller holds a transaction around it. A new store is made in silence.</summary>
    /// <param name="store">Its name in the log.</param>
    /// <param name="format">How many of the migrations it has had.</param>
    /// <param name="migrations">SQL in which a semicolon always ends a statement.</param>
    /// <param name="execute">Runs one statement.</param>
    /// <param name="logger">Hears of the progress.</param>
    public static void Run(string store, int format, IReadOnlyList<string> migrations, Action<string> execute, ILogger? logger)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] statements = [.. migrations.Skip(format).SelectMany(migration => migration.Split(';', Tidy))];
        if (format == 0 || logger is null)
        {
            Array.ForEach(statements, execute);
            return;
        }

        LogBegun(logger, store, format, migrations.Count);
        var (done, watch) = (0, Stopwatch.StartNew());
        using var timer = new Timer(
            _ => LogStep(logger, store, done + 1, statements.Length, (int)watch.Elapsed.TotalSeconds), null, Interval, Interval);
        for (; done < statements.Length; done++)
            execute(statements[done]);
    }

    [LoggerMessage(LogLevel.Information,
        "Migrating {Store} from format {From} to {To}. If this is cut short, nothing has changed, and the next start begins again")]
    private static partial void LogBegun(ILogger logger, string store, int from, int to);

    [LoggerMessage(LogLevel.Information, "Migrating {Store}: at step {Step} of {Steps} after {Seconds} seconds")]
    private static partial void LogStep(ILogger logger, string store, int step, int steps, int seconds);
}
