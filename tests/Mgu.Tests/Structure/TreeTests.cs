namespace Mgu.Tests.Structure;

/// <summary>The rules of the layout: each is held against the checkout, and shown at work on a small tree.</summary>
public class TreeTests
{
    private static readonly SourceFile[] Areas =
    [
        new("Common/Api.fs", "module internal Mgu.Core.Common.Api"),
        new("Terms/Api.fs", "module internal Mgu.Core.Terms.Api"),
        new("Linear/Api.fs", "module internal Mgu.Core.Linear.Api"),
        new("Linear/Notation/Tokens.fs", "namespace Mgu.Core.Constraints"),
        new("Equational/Api.fs", "module internal Mgu.Core.Equational.Api"),
    ];

    [Fact]
    public void No_file_name_is_in_the_core_twice() =>
        Breaches.AssertNone("These files share a name", SourceTree.Read("core-fs").RepeatedNames());

    [Theory]
    [InlineData("core-fs")]
    [InlineData("shell-cs")]
    public void No_folder_is_crowded(string tree) =>
        Breaches.AssertNone(
            $"These folders of {tree} have more than {SourceTree.MostFilesInFolder} source files",
            SourceTree.Read(tree).CrowdedFolders()
        );

    [Fact]
    public void Each_area_has_an_entry_module() =>
        Breaches.AssertNone("These areas have no Api.fs", SourceTree.Read("core-fs").AreasWithoutEntryModule());

    [Fact]
    public void Each_area_uses_only_those_that_it_may() =>
        Breaches.AssertNone("These break the order of the areas", SourceTree.Read("core-fs").ForbiddenUses());

    [Fact]
    public void Only_entry_modules_may_share_a_name()
    {
        Assert.Empty(With().RepeatedNames());
        Assert.Equal(["Linear/Notation/Tokens.fs, Terms/Tokens.fs"], With(new("Terms/Tokens.fs")).RepeatedNames());
    }

    [Fact]
    public void A_folder_is_crowded_by_its_own_files_alone()
    {
        static SourceTree Filled(int count) =>
            new([.. Areas, .. Enumerable.Range(1, count).Select(n => new SourceFile($"Linear/Lattices/F{n}.fs"))]);
        Assert.Empty(Filled(14).CrowdedFolders());
        Assert.Equal(["Linear/Lattices has 15"], Filled(15).CrowdedFolders());
    }

    [Fact]
    public void An_entry_module_lies_at_the_top_of_its_area()
    {
        Assert.Empty(With().AreasWithoutEntryModule());
        Assert.Equal(["Kore"], With(new("Kore/Rules/Api.fs")).AreasWithoutEntryModule());
    }

    [Theory]
    [InlineData("Sampling", "open Mgu.Core.Constraints", null)]
    [InlineData("Sampling", "open Mgu.Core.Terms", "Terms")]
    [InlineData("Sampling", "let count = row.Terms.Length // unlike Mgu.Core.Terms", null)]
    [InlineData("Kore", "open Mgu.Core.Terms", null)]
    [InlineData("Kore", "open Mgu.Core.Equational", "Equational")]
    [InlineData("Kore", "open Equational", "Equational")]
    [InlineData("Kore", "let found = Mgu.Core.Equational.Api.unify", "Equational")]
    [InlineData("Kore", "let found = Equational.Api.unify", "Equational")]
    [InlineData("Terms", "open Mgu.Core.Linear", "Linear")]
    public void A_use_of_an_area_is_seen_however_it_is_spelled(string area, string code, string? forbidden) =>
        Assert.Equal(
            forbidden is null ? [] : [$"{area}/New.fs names Mgu.Core.{forbidden}, of {forbidden}"],
            With(new($"{area}/New.fs", code)).ForbiddenUses()
        );

    [Fact]
    public void A_new_area_must_say_what_it_uses() =>
        Assert.Equal(["Proofs is not in the table of areas"], With(new("Proofs/Api.fs")).ForbiddenUses());

    private static SourceTree With(SourceFile? added = null) => new(added is null ? Areas : [.. Areas, added]);
}
