namespace ViewportHub.Postgres.Database;

/// <summary>Runs SQL whose parameters are numbered from <c>$1</c>.</summary>
internal static class PostgresCommands
{
    /// <summary>"VHub" in ASCII. Advisory locks are shared with whatever else uses the database.</summary>
    private const int LockSpace = 0x56487562;

    /// <summary>Gives the number of rows changed.</summary>
    public static async Task<int> ExecuteAsync(this NpgsqlConnection connection, string sql, params object[] values)
    {
        await using var command = connection.Command(sql, values);
        return await command.ExecuteNonQueryAsync();
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlConnection connection, string sql, Func<NpgsqlDataReader, T> read, params object[] values)
    {
        await using var command = connection.Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync();
        List<T> rows = [];
        while (await reader.ReadAsync())
            rows.Add(read(reader));
        return rows;
    }

    public static int Execute(this NpgsqlConnection connection, string sql, params object[] values)
    {
        using var command = connection.Command(sql, values);
        return command.ExecuteNonQuery();
    }

    public static List<T> Query<T>(this NpgsqlConnection connection, string sql, Func<NpgsqlDataReader, T> read, params object[] values)
    {
        using var command = connection.Command(sql, values);
        using var reader = command.ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
            rows.Add(read(reader));
        return rows;
    }

    /// <summary>Waits for the lock, and keeps it until the transaction ends.</summary>
    public static async Task LockAsync(this NpgsqlConnection connection, AdvisoryLock name, TimeSpan? patience = null)
    {
        await using var command = connection.Command("SELECT pg_advisory_xact_lock($1, $2)", LockSpace, (int)name);
        command.CommandTimeout = (int?)patience?.TotalSeconds ?? command.CommandTimeout;
        await command.ExecuteNonQueryAsync();
    }

    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, params object[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        foreach (var value in values)
            command.Parameters.Add(new() { Value = value });
        return command;
    }
}
