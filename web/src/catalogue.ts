// What the engine knows of, which every view can read.

import { createContext } from "preact";
import { useContext } from "preact/hooks";

import type { Catalogue, Entry } from "../generated/calls";

export const CatalogueContext = createContext<Catalogue | undefined>(undefined);

export function useCatalogue(): Catalogue {
  const catalogue = useContext(CatalogueContext);
  if (!catalogue) throw new Error("a view was drawn before the engine started");
  return catalogue;
}

export function useLanguages(): (id: string) => Entry | undefined {
  const { languages } = useCatalogue();
  return (id) => languages.find((language) => language.id === id);
}
