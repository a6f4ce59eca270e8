using Microsoft.Extensions.Options;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Postgres;
using ViewportHub.Sqlite;

namespace ViewportHub.Server.Hosting;

internal static class Stores
{
    private const string RedisAlone = "ViewportHub:Redis needs ViewportHub:Postgres. On SQLite each node would have boundaries of its own.";

    private const string NoKey =
        "ViewportHub:Postgres needs ViewportHub:AdminKey, the same on every node. Make one, as by: openssl rand -hex 32";

    private const string StaysOnSqlite =
        "ConnectionStrings:Postgres is not used, since there is data in SQLite. To use it, set ViewportHub:Postgres=Postgres.";

    /// <summary>One process on SQLite, unless the settings name a PostgreSQL.</summary>
    public static ViewportHubBuilder AddStores(this WebApplicationBuilder builder)
    {
        var hub = builder.Services.AddViewportHub();
        if (!builder.UsesPostgres())
        {
            if (builder.Has("ViewportHub:Redis"))
                throw new StartupException(RedisAlone);
            if (builder.Has("ConnectionStrings:Postgres"))
                Console.Error.WriteLine(StaysOnSqlite);
            return hub.AddSqlite();
        }

        if (!builder.Has("ViewportHub:AdminKey"))
            throw new StartupException(NoKey);

        PostgresSignInKeys.AddTo(hub.AddPostgres().Services);
        return builder.Has("ViewportHub:Redis") || builder.Has("ConnectionStrings:Redis") ? hub.AddRedis() : hub;
    }

    /// <summary>
    /// <c>ConnectionStrings:Postgres</c> may be meant for another app in the same environment, so it counts only if there is no SQLite
    /// data.
    /// </summary>
    public static bool UsesPostgres(this WebApplicationBuilder builder) => builder.Has("ViewportHub:Postgres")
        || (builder.Has("ConnectionStrings:Postgres") && !File.Exists(builder.DataDirectory().PathOf(SqliteSiteStore.FileName)));

    /// <summary>For use before the settings are read as a whole.</summary>
    public static DataDirectory DataDirectory(this WebApplicationBuilder builder)
    {
        var options = new ViewportHubOptions();
        if (builder.Has("ViewportHub:DataDirectory"))
            options.DataDirectory = builder.Configuration["ViewportHub:DataDirectory"]!.Trim();
        return new(Options.Create(options), builder.Environment);
    }

    private static bool Has(this WebApplicationBuilder builder, string setting) =>
        !string.IsNullOrWhiteSpace(builder.Configuration[setting]);
}
