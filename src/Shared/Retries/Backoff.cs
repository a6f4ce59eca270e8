namespace ViewportHub.Shared.Retries;

/// <summary>
/// Waits that double up to a cap. Each is shortened by up to a quarter, so that those who failed together do not return together.
/// </summary>
internal sealed record Backoff(TimeSpan First, TimeSpan Longest)
{
    public TimeSpan After(int failures) =>
        TimeSpan.FromSeconds(
            Math.Min(First.TotalSeconds * Math.Pow(2, failures - 1), Longest.TotalSeconds) * (1 - (Random.Shared.NextDouble() / 4)));
}
