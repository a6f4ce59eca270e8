using Microsoft.AspNetCore.Components.Rendering;
using ViewportHub.Core.FirstRender;

namespace ViewportHub;

/// <summary>Shows one content while all its conditions are true, and another while they are not.</summary>
public sealed class ViewportView : ComponentBase, IDisposable
{
    private QueryWatch? _query;
    private bool _holds;

    /// <summary>A boundary that must hold. For a member of a group: the group is at it.</summary>
    [Parameter]
    public string? When { get; set; }

    /// <summary>A boundary that must not hold.</summary>
    [Parameter]
    public string? Unless { get; set; }

    /// <summary>A member that its group must be at or above.</summary>
    [Parameter]
    public string? AtLeast { get; set; }

    /// <summary>A member that its group must be above.</summary>
    [Parameter]
    public string? Above { get; set; }

    /// <summary>A member that its group must be below.</summary>
    [Parameter]
    public string? Below { get; set; }

    /// <summary>A CSS media query that must match, such as <c>(max-width: 40em)</c>. It need not be a boundary of the site.</summary>
    [Parameter]
    public string? Query { get; set; }

    /// <summary>Shown while the conditions are true.</summary>
    [Parameter]
    public RenderFragment? Holding { get; set; }

    /// <summary>Shown while they are not.</summary>
    [Parameter]
    public RenderFragment? NotHolding { get; set; }

    /// <summary>Stands for <see cref="Holding"/> where there is no other content.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private ViewportState State { get; set; } = null!;

    private ViewportQuestion Question => new(When, Unless, AtLeast, Above, Below);

    private bool HoldsNow => _query?.Matches != false && Question.IsTrueOf(State.Current);

    /// <inheritdoc />
    public void Dispose()
    {
        State.Changed -= OnChanged;
        _query?.Dispose();
    }

    /// <inheritdoc />
    protected override void OnInitialized() => State.Changed += OnChanged;

    /// <inheritdoc />
    protected override void OnParametersSet()
    {
        if (Question.IsEmpty && Query is null)
            throw new InvalidOperationException("ViewportView needs one or more of When, Unless, AtLeast, Above, Below and Query.");
        if (Holding is not null && ChildContent is not null)
            throw new InvalidOperationException("ViewportView takes either Holding or child content, not both.");

        if (Query != _query?.Query.Text)
        {
            _query?.Dispose();
            _query = Query is null ? null : State.WatchQuery(Query, OnChanged);
        }

        State.WarnOfUnknown(Question);
        _holds = HoldsNow;
    }

    /// <inheritdoc />
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        // Two sequence numbers, so that Blazor never reuses an element of one content for the other.
        if (_holds)
            builder.AddContent(0, Holding ?? ChildContent);
        else
            builder.AddContent(1, NotHolding);
    }

    private void OnChanged() => InvokeAsync(() =>
    {
        if (_holds == HoldsNow)
            return;
        _holds = !_holds;
        StateHasChanged();
    });
}
