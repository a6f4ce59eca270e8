using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>
/// The changes that the API and <see cref="LiveBoundaries"/> make to a site's stored boundaries.
/// Each gives the whole new state, or refuses.
/// </summary>
internal sealed class BoundaryEdits(Site site, ViewportHubLimits limits)
{
    /// <summary>Adds a boundary, or replaces the one with its id in its place.</summary>
    public StoredSite Put(Boundary boundary)
    {
        RefuseIfDeclared(boundary.Id, "id");
        var faults = new Faults();
        SetValidator.ValidateAgainst(boundary, [.. InForce.Where(other => other.Id != boundary.Id)], faults);
        Refusal.ThrowIfAny(faults);

        return site.Boundaries.Find(boundary.Id) is null
            ? With([.. site.Stored.Boundaries, boundary])
            : With([.. site.Stored.Boundaries.Select(other => other.Id == boundary.Id ? boundary : other)]);
    }

    public StoredSite Delete(string id)
    {
        if (site.Boundaries.Find(id) is null)
            throw Refusal.UnknownBoundary(site.Id, id);
        RefuseIfDeclared(id, "id");
        return site.Stored with { Boundaries = [.. site.Stored.Boundaries.Where(other => other.Id != id)] };
    }

    /// <summary>Declared boundaries stay. They may be in the array unchanged, so that a list that was fetched can be sent back.</summary>
    public StoredSite ReplaceAll(IReadOnlyList<Boundary> boundaries) => Append([], boundaries, index => $"[{index}]");

    /// <summary>Replaces the group's stored members, so that applying a ladder twice does no harm.</summary>
    public StoredSite ApplyLadder(IReadOnlyList<Boundary> ladder)
    {
        var group = ladder[0].Group;
        var clash = InForce.FirstOrDefault(other => other.Group != group && ladder.Any(step => step.Id == other.Id));
        if (clash is not null)
            throw Refusal.Conflict("id", $"'{clash.Id}' is taken by another boundary. Remove it, or use other ids (in REST, by ?prefix=).");

        var kept = site.Stored.Boundaries.Where(other =>
            ladder.All(step => step.Id != other.Id) && (group is null || other.Group != group));
        return Append([.. kept], ladder, index => ladder[index].Id);
    }

    private IEnumerable<Boundary> InForce => site.Boundaries.Boundaries.Select(boundary => boundary.Definition);

    private IEnumerable<Boundary> Declared => site.Declared?.Boundaries.Select(boundary => boundary.Definition) ?? [];

    private StoredSite Append(List<Boundary> stored, IReadOnlyList<Boundary> added, Func<int, string> fieldOf)
    {
        var faults = new Faults();
        List<Boundary> declared = [.. Declared];
        foreach (var (index, boundary) in added.Index())
        {
            if (declared.Find(other => other.Id == boundary.Id) is { } twin && BoundaryJson.ToText(twin) == BoundaryJson.ToText(boundary))
                continue;
            RefuseIfDeclared(boundary.Id, $"{fieldOf(index)}.id");
            SetValidator.ValidateAgainst(boundary, [.. declared, .. stored], faults.At(fieldOf(index)));
            stored.Add(boundary);
        }

        Refusal.ThrowIfAny(faults);
        return With(stored);
    }

    private StoredSite With(List<Boundary> stored) =>
        Declared.UnionBy(stored, boundary => boundary.Id).Count() <= limits.MaxBoundariesPerSite
            ? site.Stored with { Boundaries = stored }
            : throw Refusal.Invalid(
                "", $"would give the site more than {limits.MaxBoundariesPerSite} boundaries (ViewportHub:Limits:MaxBoundariesPerSite).");

    private void RefuseIfDeclared(string id, string field)
    {
        if (site.Boundaries.Find(id) is { Source: not BoundarySource.Api and var source })
            throw Refusal.Conflict(field, $"'{id}' comes from {BoundaryEnums.Sources[source]}, and can be changed only there.");
    }
}
