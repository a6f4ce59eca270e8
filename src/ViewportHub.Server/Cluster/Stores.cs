namespace ViewportHub;

internal static class Stores
{
    /// <summary>One process on SQLite, unless the settings name a PostgreSQL.</summary>
    public static ViewportHubBuilder AddStores(this ViewportHubBuilder hub, IConfiguration configuration)
    {
        if (!IsSet("Postgres"))
        {
            return IsSet("Redis")
                ? throw new StartupException("ViewportHub:Redis needs ViewportHub:Postgres. On SQLite each node would have boundaries of its own.")
                : hub.AddSqlite();
        }

        if (!IsSet("AdminKey"))
            throw new StartupException("ViewportHub:Postgres needs ViewportHub:AdminKey, the same on every node. Make one, as by: openssl rand -hex 32");

        PostgresSignInKeys.AddTo(hub.AddPostgres().Services);
        return IsSet("Redis") ? hub.AddRedis() : hub;

        bool IsSet(string name) => !string.IsNullOrWhiteSpace(configuration[$"{ViewportHubOptions.Section}:{name}"]);
    }
}
