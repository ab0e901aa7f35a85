// Writes the tracks of a workload as a TTree or an RNTuple, with the same compression.
#include <ROOT/RNTupleModel.hxx>
#include <ROOT/RNTupleWriter.hxx>
#include <TFile.h>
#include <TTree.h>
#include <cstdio>

void as_root(const char *csv, const char *path, bool isNTuple)
{
   const int zstd = 505;
   auto model = ROOT::RNTupleModel::Create();
   auto px = model->MakeField<std::vector<float>>("px");
   auto py = model->MakeField<std::vector<float>>("py");
   auto pz = model->MakeField<std::vector<float>>("pz");
   auto charge = model->MakeField<std::vector<int>>("charge");
   TFile file(path, "recreate", "", zstd);
   std::unique_ptr<ROOT::RNTupleWriter> ntuple;
   TTree *tree = nullptr;
   if (isNTuple) {
      ntuple = ROOT::RNTupleWriter::Append(std::move(model), "Events", file);
   } else {
      tree = new TTree("Events", "");
      tree->Branch("px", px.get());
      tree->Branch("py", py.get());
      tree->Branch("pz", pz.get());
      tree->Branch("charge", charge.get());
   }

   auto endEvent = [&] {
      isNTuple ? ntuple->Fill() : tree->Fill();
      px->clear();
      py->clear();
      pz->clear();
      charge->clear();
   };
   auto table = std::fopen(csv, "r");
   std::fscanf(table, "%*s");
   long event, open = -1;
   float x, y, z;
   int sign;
   while (std::fscanf(table, "%ld,%f,%f,%f,%d", &event, &x, &y, &z, &sign) == 5) {
      if (open >= 0 && event != open) endEvent();
      open = event;
      px->push_back(x);
      py->push_back(y);
      pz->push_back(z);
      charge->push_back(sign);
   }
   endEvent();
   ntuple.reset();
   file.Write();
}
