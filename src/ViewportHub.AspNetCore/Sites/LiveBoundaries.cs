using System.Text.Json;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Validation;

namespace ViewportHub;

/// <summary>
/// Lists and changes boundaries while the app runs, as the REST API does. Take it from the app's services. A change is stored, and
/// then reaches the open pages. The site is <c>default</c> unless given, and a write creates one that does not exist.
/// </summary>
/// <remarks>
/// A refused change changes nothing. It throws <see cref="ArgumentException"/> if it is not valid,
/// <see cref="InvalidOperationException"/> if the id belongs to code or configuration, and <see cref="IOException"/> if the store fails.
/// </remarks>
public sealed class LiveBoundaries
{
    private readonly SiteCatalog _sites;
    private readonly ViewportHubLimits _limits;

    internal LiveBoundaries(SiteCatalog sites, ViewportHubLimits limits) => (_sites, _limits) = (sites, limits);

    /// <summary>A site's boundaries, from code, configuration and the store.</summary>
    /// <exception cref="ArgumentException">There is no such site.</exception>
    public Task<IReadOnlyList<SiteBoundary>> ListAsync(string? site = null, CancellationToken cancellationToken = default) => RunAsync(
        () => Task.FromResult<IReadOnlyList<SiteBoundary>>(
            [.. _sites.Require(site).Boundaries.Boundaries.Select(boundary => new SiteBoundary(boundary))]),
        cancellationToken);

    /// <summary>Adds a boundary, or replaces the one with its id.</summary>
    public async Task<SiteBoundary> SetAsync(Boundary boundary, string? site = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(boundary);
        var faults = new Faults();
        var copy = ValidCopy(boundary, faults) ?? throw new ArgumentException($"The boundary was refused. {faults}", nameof(boundary));
        var edited = await EditAsync(site, edits => edits.Put(copy), cancellationToken);
        return new(edited.Boundaries.Find(copy.Id)!);
    }

    /// <summary>Adds a preset or a <see cref="Boundary.Ladder"/> in one step, in place of the stored members of its group.</summary>
    public async Task SetLadderAsync(IEnumerable<Boundary> ladder, string? site = null, CancellationToken cancellationToken = default)
    {
        var steps = ValidCopies(ladder, nameof(ladder));
        if (steps.DistinctBy(step => step.Group).Count() != 1)
            throw new ArgumentException("A ladder must have at least one step, and all its steps the same group.", nameof(ladder));
        await EditAsync(site, edits => edits.ApplyLadder(steps), cancellationToken);
    }

    /// <summary>Replaces all stored boundaries in one step. Those from code and configuration stay, and may be given unchanged.</summary>
    public async Task ReplaceAllAsync(IEnumerable<Boundary> boundaries, string? site = null, CancellationToken cancellationToken = default)
    {
        var copies = ValidCopies(boundaries, nameof(boundaries));
        await EditAsync(site, edits => edits.ReplaceAll(copies), cancellationToken);
    }

    /// <summary>Removes a stored boundary. On pages where it holds, it leaves.</summary>
    /// <returns>False if there is no such boundary.</returns>
    public Task<bool> RemoveAsync(string id, string? site = null, CancellationToken cancellationToken = default) => RunAsync(async () =>
    {
        ArgumentNullException.ThrowIfNull(id);
        try
        {
            await _sites.EditAsync(Site.IdFrom(site), before => new BoundaryEdits(before, _limits).Delete(id), cancellationToken);
            return true;
        }
        catch (Refusal refusal) when (refusal.Status == StatusCodes.Status404NotFound)
        {
            return false;
        }
    }, cancellationToken);

    // The copy goes through JSON, so it is what a restart would load, and shares no list or document with the caller.
    private static Boundary? ValidCopy(Boundary? boundary, Faults faults)
    {
        var own = new Faults();
        if (boundary is null)
            own.Add("", "must not be null.");
        else
            BoundaryValidator.Validate(boundary, own);
        faults.AddRange(own);
        return own.Count == 0 ? BoundaryJson.Read(JsonElement.Parse(BoundaryJson.ToText(boundary!)), faults) : null;
    }

    private static List<Boundary> ValidCopies(IEnumerable<Boundary> boundaries, string parameter)
    {
        ArgumentNullException.ThrowIfNull(boundaries, parameter);
        var faults = new Faults();
        List<Boundary?> copies = [.. boundaries.Select((boundary, index) => ValidCopy(boundary, faults.At($"[{index}]")))];
        SetValidator.Validate(copies, faults);
        if (faults.Count > 0)
            throw new ArgumentException($"The boundaries were refused. {faults}", parameter);
        return [.. copies.OfType<Boundary>()];
    }

    private Task<Site> EditAsync(string? site, Func<BoundaryEdits, StoredSite> edit, CancellationToken cancellationToken) =>
        RunAsync(() => _sites.EditAsync(Site.IdFrom(site), before => edit(new(before, _limits)), cancellationToken), cancellationToken);

    private async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellationToken)
    {
        try
        {
            // An app may fill its sites before it starts, and a test may start no host at all.
            await _sites.LoadAsync(cancellationToken);
            return await work();
        }
        catch (Refusal refusal)
        {
            var message = refusal.Faults is { } faults ? $"The change was refused. {faults}" : refusal.Message;
            throw refusal.Status == StatusCodes.Status409Conflict ? new InvalidOperationException(message) : new ArgumentException(message);
        }
        catch (StoreUnavailableException exception)
        {
            throw new IOException(exception.Message, exception);
        }
    }
}
