using Microsoft.Data.Sqlite;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Server.Hosting;
using ViewportHub.Server.Startup;
using ViewportHub.Sqlite;
using ViewportHub.Sqlite.Analytics;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Server.Commands;

/// <summary>Copies the data directory into a folder that can serve as one. A server may go on writing meanwhile.</summary>
internal static class BackupCommand
{
    public const string Name = "backup";

    // The sites come last, so that a backup that was cut short lacks them.
    private static readonly string[] Databases = [SqliteAnalyticsStore.FileName, SqliteWebhookOutbox.FileName, SqliteSiteStore.FileName];

    public static int Run(WebApplicationBuilder builder, string folder)
    {
        var (source, target) = (builder.DataDirectory(), Path.GetFullPath(folder));
        if (builder.UsesPostgres())
        {
            throw new StartupException(
                "The settings name a PostgreSQL, and this backs up SQLite. Use pg_dump; see docs/guides/production.md.");
        }

        if (!File.Exists(source.PathOf(SqliteSiteStore.FileName)))
            throw new StartupException($"There is nothing to back up in {source.FullPath}. Check ViewportHub:DataDirectory.");

        try
        {
            if (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any())
                throw new StartupException($"Nothing was backed up: {target} is not empty. Name a new folder.");
            Copy(source, CreatePrivate(target));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"Nothing was backed up: {exception.Message}", exception);
        }

        Console.WriteLine($"Backed up {source.FullPath} to {target}.");
        return 0;
    }

    private static void Copy(DataDirectory source, DirectoryInfo target)
    {
        // Within the target, which may be a mount of its own that nothing can be renamed to.
        var unfinished = target.CreateSubdirectory("unfinished");
        try
        {
            foreach (var name in Databases.Where(name => File.Exists(source.PathOf(name))))
                CopyDatabase(source.PathOf(name), Path.Join(unfinished.FullName, name));
            if (File.Exists(source.PathOf(GeneratedKey.FileName)))
                CopyFile(new(source.PathOf(GeneratedKey.FileName)), target);
            if (new DirectoryInfo(source.PathOf(SignInKeyFolder.Name)) is { Exists: true } keys)
                Array.ForEach(keys.GetFiles("*.xml"), key => CopyFile(key, target.CreateSubdirectory(keys.Name)));

            foreach (var name in Databases.Where(name => File.Exists(Path.Join(unfinished.FullName, name))))
                File.Move(Path.Join(unfinished.FullName, name), Path.Join(target.FullName, name));
            unfinished.Delete();
        }
        catch
        {
            foreach (var made in target.GetDirectories())
                made.Delete(recursive: true);
            Array.ForEach(target.GetFiles(), made => made.Delete());
            throw;
        }
    }

    private static void CopyDatabase(string from, string to)
    {
        try
        {
            // A connection that may not write could not remove the log files that it makes beside a stopped server's database.
            using var source = Open(from, SqliteOpenMode.ReadWrite);
            using var copy = Open(to, SqliteOpenMode.ReadWriteCreate);
            // It reads in one transaction, which holds up no writer.
            source.BackupDatabase(copy);
            if (copy.Query("PRAGMA quick_check(1)", row => row.GetString(0))[0] is not "ok" and var damage)
                throw new IOException($"{from} is damaged: {damage}");
        }
        catch (SqliteException exception)
        {
            throw new IOException($"{from} cannot be copied. {exception.Message}", exception);
        }
    }

    private static SqliteConnection Open(string path, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, Pooling = false };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        // Otherwise the backup fails at once if a server is just opening or closing the file.
        connection.Execute("PRAGMA busy_timeout = 30000");
        return connection;
    }

    private static void CopyFile(FileInfo file, DirectoryInfo folder)
    {
        using var copy = file.CopyTo(Path.Join(folder.FullName, file.Name)).OpenWrite();
        copy.Flush(flushToDisk: true);
    }

    // It will hold the sign-in keys.
    private static DirectoryInfo CreatePrivate(string path) => OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(path)
        : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
}
