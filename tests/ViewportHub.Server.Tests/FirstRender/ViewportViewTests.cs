using System.Reflection;
using Bunit;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed class ViewportViewTests : BunitContext
{
    [Fact]
    public void A_component_follows_a_fake_viewport()
    {
        var viewport = new FakeViewportState(Presets.Bootstrap, width: 1200);
        Services.AddSingleton<ViewportState>(viewport);
        var view = Render<ViewportView>(parameters => parameters
            .Add(view => view.AtLeast, "md")
            .Add(view => view.Holding, "table")
            .Add(view => view.NotHolding, "cards"));
        view.MarkupMatches("table");

        viewport.Resize(400);

        view.MarkupMatches("cards");
    }

    [Fact]
    public void It_renders_only_when_its_answer_changes()
    {
        var viewport = Fake();
        var view = Render<ViewportView>(parameters => parameters.Add(view => view.Above, "md").AddChildContent("large"));

        viewport.Resize(1500);
        viewport.Resize(992);
        Assert.Equal((1, "large"), (view.RenderCount, view.Markup));

        viewport.Resize(991);
        Assert.Equal((2, ""), (view.RenderCount, view.Markup));
    }

    [Fact]
    public void It_follows_its_parameters()
    {
        Fake();
        var view = Render<ViewportView>(parameters => parameters.Add(view => view.When, "xl").AddChildContent("shown"));
        view.MarkupMatches("shown");

        view.Render(parameters => parameters.Add(view => view.When, "xs"));

        Assert.Empty(view.Markup);
    }

    [Fact]
    public async Task Once_disposed_the_state_no_longer_holds_on_to_it()
    {
        var viewport = Fake();
        Render<ViewportView>(parameters => parameters.Add(view => view.When, "xl"));
        var listeners = typeof(ViewportState).GetField(nameof(ViewportState.Changed), BindingFlags.Instance | BindingFlags.NonPublic)!;
        Assert.NotNull(listeners.GetValue(viewport));

        await DisposeComponentsAsync();

        Assert.Null(listeners.GetValue(viewport));
    }

    [Fact]
    public void It_refuses_to_go_without_a_condition()
    {
        Fake();

        Assert.Contains("When", Assert.Throws<InvalidOperationException>(() => Render<ViewportView>()).Message);
    }

    [Fact]
    public void The_fake_has_the_real_tracker_and_the_real_rules()
    {
        var viewport = new FakeViewportState([Boundary.Width("wide", at: 768) with { Hysteresis = 20 }]);
        var changes = 0;
        viewport.Changed += () => changes++;

        viewport.Resize(750);
        Assert.Equal((0, true), (changes, viewport.Current.Matches("wide")));
        viewport.Resize(747);
        Assert.Equal((1, false), (changes, viewport.Current.Matches("wide")));
        Assert.Throws<ArgumentException>(() => new FakeViewportState([Boundary.Width("no-edge")]));
        Assert.Throws<ArgumentException>(() => new FakeViewportState([.. Presets.Bootstrap, .. Presets.Tailwind]));
    }

    [Fact]
    public void A_query_follows_between_crossings_and_counts_with_the_other_conditions()
    {
        var viewport = Fake();
        var view = Render<ViewportView>(parameters => parameters
            .Add(view => view.AtLeast, "md")
            .Add(view => view.Query, "(max-width: 50em)")
            .AddChildContent("shown"));
        string At(double width)
        {
            viewport.Resize(width);
            return view.Markup;
        }

        Assert.Equal(["", "shown", ""], [At(801), At(800), At(767)]);
    }

    [Fact]
    public async Task A_view_lets_go_of_each_query_that_it_had()
    {
        var viewport = Fake();
        var view = Render<ViewportView>(parameters => parameters.Add(view => view.Query, "print").AddChildContent("shown"));

        view.Render(parameters => parameters.Add(view => view.Query, "screen"));
        Assert.Equal(("shown", "screen"), (view.Markup, Assert.Single(viewport.Watches.Queries).Text));

        await DisposeComponentsAsync();
        Assert.Empty(viewport.Watches.Queries);
    }

    [Theory]
    [InlineData("ViewportHub.RequestViewport, ViewportHub.AspNetCore", typeof(RequestViewport))]
    [InlineData("ViewportHub.ViewportSource, ViewportHub.AspNetCore", typeof(ViewportSource))]
    [InlineData("ViewportHub.ViewportState, ViewportHub.Blazor", typeof(ViewportState))]
    [InlineData("ViewportHub.ViewportView, ViewportHub.Blazor", typeof(ViewportView))]
    public void A_type_is_found_in_the_assembly_that_released_it(string released, Type type) => Assert.Same(type, Type.GetType(released));

    private FakeViewportState Fake()
    {
        var viewport = new FakeViewportState(Presets.Bootstrap);
        Services.AddSingleton<ViewportState>(viewport);
        return viewport;
    }
}
