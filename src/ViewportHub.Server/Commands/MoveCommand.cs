using System.Diagnostics;
using Microsoft.Data.Sqlite;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Postgres;
using ViewportHub.Postgres.Database;
using ViewportHub.Server.Hosting;

namespace ViewportHub.Server.Commands;

/// <summary>
/// Copies the data directory's SQLite files into an empty PostgreSQL database, all or nothing. The files keep their data.
/// </summary>
internal static class MoveCommand
{
    public const string Name = "move-to-postgres";

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    public static async Task<int> RunAsync(WebApplicationBuilder builder)
    {
        if (string.IsNullOrWhiteSpace(builder.Configuration["ViewportHub:Postgres"]))
            throw new StartupException($"{Name} needs the setting ViewportHub:Postgres, which says where to.");
        HostSettings.AddTo(builder.Services);
        var hub = builder.Services.AddViewportHub().AddPostgres();
        if (!string.IsNullOrWhiteSpace(builder.Configuration["ViewportHub:Redis"]))
            hub.AddRedis();

        // It is never started, and only reads the settings as the server does.
        await using var app = builder.Build();
        using var source = await SqliteInstallation.OpenAsync(app.Services);
        var target = app.Services.GetRequiredService<PostgresDatabase>();
        await target.OpenAsync(CancellationToken.None);

        Console.WriteLine($"Moving {source.Folder} to {target.Description}.");
        try
        {
            await target.WriteAsync(connection => CopyAsync(source, new(connection)));
        }
        catch (Exception exception) when (exception is SqliteException or Npgsql.PostgresException)
        {
            throw new StartupException($"Nothing was moved: {exception.Message}", exception);
        }

        Console.WriteLine("Done. The SQLite files still hold their data, and a server with ViewportHub:Postgres does not use them.");
        return 0;
    }

    private static async Task<bool> CopyAsync(SqliteInstallation source, PostgresImport import)
    {
        if (!await import.AreEmptyAsync(SqliteInstallation.Tables.Select(table => table.Target)))
        {
            throw new StartupException(
                "Nothing was moved: the database already holds ViewportHub's data. Move into an empty one, before any node starts on it.");
        }

        foreach (var table in SqliteInstallation.Tables)
        {
            var (total, done, sinceShown) = (source.Count(table), 0L, Stopwatch.StartNew());
            using var rows = source.Read(table);
            await import.CopyAsync(table.Target, rows, () =>
            {
                if (++done < total && sinceShown.Elapsed >= ProgressInterval)
                    Show();
            });
            Show();

            void Show()
            {
                Console.WriteLine($"  {table.Target,-16} {done:N0} of {total:N0}");
                sinceShown.Restart();
            }
        }

        return true;
    }
}
