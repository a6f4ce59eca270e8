namespace ViewportHub.AspNetCore.Guards;

/// <summary>Keeps revocations over a restart. It is a table beside the sites, so it is open once they are loaded.</summary>
internal interface IRevocationStore
{
    /// <summary>Replaces those of the same keys, and erases those that have run out by <paramref name="now"/>.</summary>
    Task SaveAsync(IReadOnlyList<Revocation> revocations, DateTimeOffset now);

    Task<List<Revocation>> LoadSinceAsync(DateTimeOffset madeSince);
}
