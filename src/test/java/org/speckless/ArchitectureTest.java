package org.speckless;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

    @Test
    void arrowsOnlyPointDown() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("facade")
                .definedBy("org.speckless")
                .layer("imagej")
                .definedBy("org.speckless.imagej..")
                .layer("cli")
                .definedBy("org.speckless.cli..", "org.speckless.python..")
                .layer("command")
                .definedBy("org.speckless.command..")
                .layer("filter")
                .definedBy("org.speckless.filter..")
                .layer("host")
                .definedBy("org.speckless.host..")
                .layer("io")
                .definedBy("org.speckless.io..")
                .layer("helpers")
                .definedBy("..order..", "..noise..", "..edge..", "..kalman..", "..quality..")
                .layer("image")
                .definedBy("org.speckless.image..")
                .whereLayer("facade")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("imagej")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("command")
                .mayOnlyBeAccessedByLayers("facade", "imagej", "cli")
                .whereLayer("filter")
                .mayOnlyBeAccessedByLayers("command")
                .whereLayer("host")
                .mayOnlyBeAccessedByLayers("imagej", "command")
                .whereLayer("io")
                .mayOnlyBeAccessedByLayers("imagej", "cli", "host")
                .whereLayer("helpers")
                .mayOnlyBeAccessedByLayers("command", "filter", "imagej", "cli", "io")
                .check(PRODUCT);
        slices().matching("org.speckless.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void hostLibrariesStayAtTheirDoors() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..imagej..", "..cli..", "..host..")
                .and()
                .haveNameNotMatching(".*\\.(AviFrames|ImageJDescription|ImagePlusConverter)")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ij..")
                .check(PRODUCT);

        noClasses()
                .that()
                .resideOutsideOfPackages("..command..", "..cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.scijava..")
                .check(PRODUCT);
    }

    @Test
    void onlyDialogsMentionGenericDialog() {
        noClasses()
                .that()
                .haveNameNotMatching(".*Dialog(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("GenericDialog")
                .check(PRODUCT);
    }
}
