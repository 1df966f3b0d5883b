classdef FrontbenchAlgorithm < PARENT
% The user's algorithm. In Octave a constructor that is not written out drops its arguments.
    methods
        function obj = FrontbenchAlgorithm(parameter, outputFcn)
            obj@PARENT();
            obj.parameter = parameter;
            obj.outputFcn = outputFcn;
            obj.save = 1;
        end
    end
end
