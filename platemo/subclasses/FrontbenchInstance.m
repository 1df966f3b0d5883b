classdef FrontbenchInstance < PARENT
% The user's problem. PlatEMO's constructor calls Setting, and then samples the front, which is slow.
    properties (Access = private)
        is_sampling = false;
    end
    methods
        function obj = FrontbenchInstance()
            obj@PARENT();
        end

        function Setting(obj)
            global FRONTBENCH_SETTING
            obj.M = FRONTBENCH_SETTING.M;
            obj.D = FRONTBENCH_SETTING.D;
            obj.parameter = FRONTBENCH_SETTING.parameter;
            Setting@PARENT(obj);
            % PlatEMO sets these bounds only as it draws a first population.
            encoding = obj.encoding(:).' + zeros(1, obj.D);
            lower = obj.lower(:).' + zeros(1, obj.D);
            upper = obj.upper(:).' + zeros(1, obj.D);
            lower(encoding >= 4) = encoding(encoding >= 4) == 5;
            upper(encoding == 4) = 1;
            upper(encoding == 5) = sum(encoding == 5);
            obj.encoding = encoding;
            obj.lower = lower;
            obj.upper = upper;
        end

        function R = GetOptimum(obj, N)
            R = [];
            if obj.is_sampling
                R = GetOptimum@PARENT(obj, N);
            end
        end

        function R = GetPF(~)
            R = [];
        end

        function R = sample(obj, N)
            obj.is_sampling = true;
            R = obj.GetOptimum(N);
        end
    end
end
