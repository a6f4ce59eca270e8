namespace ViewportHub.Shared.Retries;

/// <summary>
/// Exponential backoff with jitter: delays double up to a cap, and each is shortened at random by up to a quarter, so that clients that
/// failed together do not retry together.
/// </summary>
internal sealed record Backoff(TimeSpan First, TimeSpan Longest)
{
    public TimeSpan After(int failures) =>
        TimeSpan.FromSeconds(
            Math.Min(First.TotalSeconds * Math.Pow(2, failures - 1), Longest.TotalSeconds) * (1 - (Random.Shared.NextDouble() / 4)));
}
