package org.speckless.command.spi;

import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/** Keeps SciJava from putting whatever image is open in the place of an optional one, such as a truth. */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class OptionalImages extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
        if (module.getDelegateObject() instanceof SpecklessCommand) {
            ImageInput.allOf(module.getDelegateObject().getClass()).stream()
                    .filter(image -> !image.isRequired())
                    .forEach(image -> module.resolveInput(image.name()));
        }
    }
}
