package data

// checksums pins the SHA-256 of each of the authors' files, by its path under DefaultURL.
var checksums = map[string]string{
	"experiments/experimentg_a08.mat":           "040d20036e9f5cdc58810bcc9ab513e801ce6376c11c8cde2c9b62694cddf162",
	"experiments/experimentg_a16.mat":           "898d12f90f2b1ac487a4956e17060bcdf622027ea2bb6f448c46ef0b0fb93ebb",
	"experiments/experimentg_a18.mat":           "7b8fc60eb68406df752d52cebe1ff1dd3d5adc8b10e33a9505bb6ae7e4eef0ec",
	"experiments/experimentg_a25.mat":           "8f315e8893abb03667bdb695e0240e4f31bbf062f4709c707132eeb99b696ebd",
	"experiments/experimentg_a35.mat":           "80fe78895b3f4c713034d0c779d240c5bc9411b90239a27c0a260e80b450dd74",
	"experiments/experimentg_a41.mat":           "702f5e8f4a84ff8ca5c2e87bc44788dcd494d31c5e0c6142e3bf6441b33a230c",
	"experiments/experimentg_a42.mat":           "15aea0991231b23b200c967bfca527edf1c27451739e7000b1dd9585e91b84d5",
	"experiments/experimentg_a58.mat":           "e002c823760ff61db82b10b5487a8c4fae100a189c4b281bee5d295971f61476",
	"experiments/experimentg_a60.mat":           "495350f4621313ec42870498b5a76d4d416a3b6089b1f6ebda6bd2e02248755c",
	"experiments/experimentg_a66.mat":           "f9334c3f5c80897070e653233c54d0989614d3c59a70f9be1659783d4b3b1f18",
	"experiments_plus_idgt/experiment_a08.mat":  "01e869063f082a0f7f6c26c38a608984d21ec5eb89a4e3a57e30434f6c2fd760",
	"experiments_plus_idgt/experiment_a16.mat":  "8fa1d94d02d59332c7d744aec9ea20d52ed5e71e802fc8f9302be86f8b541127",
	"experiments_plus_idgt/experiment_a18.mat":  "efee1afbf9b16a93dde91571f920b617a4969af7e716eda48e9908c0145f2e85",
	"experiments_plus_idgt/experiment_a25.mat":  "992b5b6259a76652bc914b18de0410aa32952d125ea3013da3e22b15e64d3ffc",
	"experiments_plus_idgt/experiment_a35.mat":  "00fab81cddbf02337f2571fc0bcfaf72ac621cd55427ca1358a7fde978f58b93",
	"experiments_plus_idgt/experiment_a41.mat":  "5b4bb7d783be608c1fa77c09c521e70fe2980a6806f1fa143b0ba1acbcdf6bc9",
	"experiments_plus_idgt/experiment_a42.mat":  "a830af7a9251138316a0c2785a88319a4d7a678293baf937858a3f40c670055e",
	"experiments_plus_idgt/experiment_a58.mat":  "f326c116fecdaa14c475a595606bdff74b0d3f6145e125b29ae69168f10cb308",
	"experiments_plus_idgt/experiment_a60.mat":  "8581f690729a64eea20358746a754b9a11c2abcd5111db27e5a4d82ca1d313fe",
	"experiments_plus_idgt/experiment_a66.mat":  "457a5d30f95cf4cb8c1df40d167321b9d6fafb541ba4e8514ad43bb9d2076326",
	"experiments_plus_idgt/experimentg_a08.mat": "b09b63016dfeac58ced05094be3a4073cc1e04143c773939268563786c65dc97",
	"experiments_plus_idgt/experimentg_a16.mat": "facccc309d5a654a727b6f49601a6eb4f83d98f9a8b8369bba621a4bcb77747d",
	"experiments_plus_idgt/experimentg_a18.mat": "7aad5b1ceb8aac07cc4b62d2baaca6f0742c521ad2f3c4447d5513ad36fe5aaa",
	"experiments_plus_idgt/experimentg_a25.mat": "10f84c68ea5eeb821eef64a6110c85026a47a886fe7cd35e9caa2fad170d8597",
	"experiments_plus_idgt/experimentg_a35.mat": "b795d36c866234a74041d0aeb25da7ce15af44be4bad392dce106441a52eac59",
	"experiments_plus_idgt/experimentg_a41.mat": "cc174250220369e57674f05b4ab22de3efe81b71e24719f8249eeb3d233ba6e7",
	"experiments_plus_idgt/experimentg_a42.mat": "c309f8a3c0aa765709c3cf28ab5f6fc7bae8486f6ebf9d0093c9b905177eb7e3",
	"experiments_plus_idgt/experimentg_a58.mat": "2a4dcd000ce3ebc4eb90ec2a62563e0e48667a292dc2d2cab79a9a61bbf297ff",
	"experiments_plus_idgt/experimentg_a60.mat": "f6cb27cbf54276fd53684672e3d18b8a7e0177158b2ecb907fda3f79955faee4",
	"experiments_plus_idgt/experimentg_a66.mat": "12dfd10a26d70e6a58bae20d005035f2804fd730bfc6951f8cbfb04185629c7d",
}

// surveyChecksums does the same for the whole recordings, under SurveyURL.
var surveyChecksums = map[string]string{
	"a08_violin.wav":                   "40b0690bcceda001e59178e766ca6f1286eb740adcf365e85d488297489419af",
	"a16_clarinet.wav":                 "3fcb49148bb4c5c2b57e31585276a19b0c2d238649186d1e8b463bbd60b386aa",
	"a18_bassoon.wav":                  "c271020c97851d44c89718d78ca0c730ba42d2a08774a9d64e2ec09541abb9a9",
	"a25_harp.wav":                     "5fe962baaeb4a152f3c38e8ade9cee28b2717b0c27a757efa3d20f72dda4407a",
	"a35_glockenspiel.wav":             "42ccfb65f66871d2a3d2935e3476a4c557ed948646c42ceb872a17c24449a9a9",
	"a41_celesta.wav":                  "2a583687034b28939a4bcbcfa501d60f803b932922fa1e9bbb4d9c4883c08192",
	"a42_accordion.wav":                "6edcc5d70495392399ea7c2b996142b15c1e3dd9718b21f78f070b7d0e66acb6",
	"a58_guitar_sarasate.wav":          "7d6c4ab12546bcdbbde6dcc3afe4a6d4f5e4a4ce7b06121573a751cceea6367f",
	"a60_piano_schubert.wav":           "4f6b3f5fa8f327901b38bef90257c34b23c8e3a70e777823d6b2b7890426c095",
	"a66_wind_ensemble_stravinsky.wav": "13810355ee3e45d9bedeebf6c0a63d91264a8510a80b5b9c8029f292a4d68b61",
}
